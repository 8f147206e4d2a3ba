/* Checking a parameter's value. */

#include "list/parameter.h"

#include "base/address.h"
#include "base/file.h"
#include "base/program.h"
#include "base/regex.h"
#include "base/utf8.h"
#include "list/method.h"

int64_t parameter_size(struct slice value)
{
    struct slice digits = slice_upto(value, slice_span(value, DIGITS));
    struct slice unit = slice_trim(slice_from(value, digits.len));
    int shift = slice_is_one_of(unit, "k kb")   ? 10
                : slice_is_one_of(unit, "m mb") ? 20
                : slice_is_one_of(unit, "g gb") ? 30
                                                : 0;
    int64_t number = slice_number(digits);
    return number < 0 || number > INT64_MAX >> shift || (unit.len && !shift) ? -1 : number << shift;
}

static struct flaw unless(bool valid, const char *phrase, const char *detail)
{
    return (struct flaw){valid ? NULL : phrase, detail};
}

static bool in_range(struct slice value, const char *range)
{
    struct slice rest = slice_of(range);
    int64_t least = slice_number(slice_cut(&rest, '.')), number = slice_number(value);
    return number >= least && number <= slice_number(slice_from(rest, 1));
}

static struct flaw check_regex(struct slice pattern)
{
    const char *problem = NULL;
    struct regex *regex = regex_compile(pattern, false, &problem);
    if (regex)
        regex_free(regex);
    return unless(regex, "bad-regex", problem);
}

/* HOST or [IPV6], and perhaps :PORT. */
static bool is_relay(struct slice relay)
{
    bool bracketed = slice_skip(&relay, "[");
    size_t host = slice_span(relay, bracketed ? DIGITS "abcdefABCDEF:." : LETTERS DIGITS "_.-");
    struct slice port = slice_from(relay, host);
    return host && (!bracketed || slice_skip(&port, "]")) &&
           (!port.len || (slice_skip(&port, ":") && port.len <= 5 && slice_all(port, DIGITS)));
}

static bool is_transport(struct slice value)
{
    struct slice argument = value, kind = slice_cut(&argument, ':');
    if (!slice_all(kind, LOWER))
        return false;
    if (slice_is(kind, "maildir"))
        return argument.len && *argument.s != '~';
    if (!slice_is(kind, "qmqp"))
        return slice_is(value, "auto") || slice_is_one_of(kind, "qmail postfix sendmail");
    while (is_relay(slice_cut(&argument, ',')))
        if (!argument.len)
            return slice_last(value) != ',';
    return false;
}

static bool has_texts(const struct list *list, struct slice language)
{
    const char *name = text_format("text/%.*s/.", SLICE_ARG(language));
    return language.len <= 16 && slice_all(language, LOWER DIGITS "_-") &&
           (file_exists(program_share(name)) || file_exists(list_path(list, "%s", name)));
}

static struct flaw check_type(const struct list *list, const struct parameter *parameter,
                              struct slice value)
{
    /* The longest extension, "-moderate-" and a token, must still fit in a local part. */
    enum { LONGEST_LIST_NAME = 38 };
    const char *values = parameter->values;
    switch (parameter->type) {
    case TYPE_CHOICE:
        return unless(slice_is_one_of(value, values), "value-choice",
                      text_replace(slice_of(values), SLICE(" "), SLICE(", ")).s);
    case TYPE_NUMBER:
        return unless(in_range(value, values), "value-number", values);
    case TYPE_TRANSPORT:
        return unless(is_transport(value),
                      slice_find(value, SLICE(":~")) ? "value-tilde" : "value-choice", values);
    case TYPE_SIZE:
        return unless(parameter_size(value) >= 0, "value-size", "");
    case TYPE_LIST_ADDRESS:
        if (address_is_valid(value))
            return unless(address_local(value).len <= LONGEST_LIST_NAME, "value-list-address", "");
        return unless(false, "value-address", "");
    case TYPE_ADDRESS:
        return unless(!value.len || address_is_valid(value), "value-address", "");
    case TYPE_REGEX:
        return check_regex(value);
    case TYPE_LANGUAGE:
        return unless(has_texts(list, value), "value-language", "");
    case TYPE_METHOD:
        return unless(method_exists(text_string(value)), "value-choice", METHOD_NAMES);
    case TYPE_DATABASE:
        return unless(slice_is(value, values), "value-database", "");
    case TYPE_TEXT:
        break;
    }
    return unless(true, NULL, NULL);
}

struct flaw parameter_check(const struct list *list, const struct parameter *parameter,
                            struct slice *value)
{
    enum parameter_type type = parameter->type;
    *value = slice_trim(*value);
    if (value->len > LIMIT_LINE)
        return unless(false, "line-too-long", "");
    if (!utf8_is_plain(*value))
        return unless(false, "unreadable", "");
    if (type == TYPE_CHOICE || type == TYPE_LANGUAGE || type == TYPE_METHOD ||
        type == TYPE_DATABASE)
        *value = slice_of(text_lower(*value));
    return check_type(list, parameter, *value);
}
