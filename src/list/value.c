/* Checking a parameter's value. */

#include "list/value.h"

#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/program.h"
#include "base/regex.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/method.h"

int64_t value_size(struct slice value)
{
    static const struct {
        const char *spellings;
        int shift;
    } units[] = {{"k kb", 10}, {"m mb", 20}, {"g gb", 30}};

    struct slice digits = slice_upto(value, slice_span(value, DIGITS));
    struct slice unit = slice_trim(slice_from(value, digits.len));
    int64_t number = slice_number(digits);
    if (number < 0 || !unit.len)
        return number;
    for (size_t i = 0; i < COUNT(units); i++)
        if (slice_among_nocase(unit, units[i].spellings) && number <= INT64_MAX >> units[i].shift)
            return number << units[i].shift;
    return -1;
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
    const char *problem = regex_problem(pattern);
    return unless(!problem, "bad-regex", problem);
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
    if (slice_is_nocase(kind, "maildir"))
        return argument.len && *argument.s != '~';
    if (!slice_among_nocase(kind, "qmqp smtp"))
        return slice_is_nocase(value, "auto") || slice_among_nocase(kind, "qmail postfix sendmail");
    while (is_relay(slice_cut(&argument, ',')))
        if (!argument.len)
            return slice_last(value) != ',';
    return false;
}

/* Cookies need HTTPS, which browsers waive for their own machine. */
static bool is_url(struct slice url)
{
    enum { LONGEST = 200 };
    bool is_plain = slice_skip(&url, "http://");
    if (url.len > LONGEST || (!is_plain && !slice_skip(&url, "https://")))
        return false;
    struct slice place = slice_cut(&url, '/');
    if (!is_relay(place) || slice_span(url, LETTERS DIGITS "/-._~+%=@") < url.len)
        return false;
    return !is_plain || slice_starts(place, "[::1]") ||
           slice_among_nocase(slice_cut(&place, ':'), "localhost 127.0.0.1");
}

static bool has_texts(const struct list *list, struct slice language)
{
    const char *name = text_format("text/%.*s/.", SLICE_ARG(language));
    return language.len <= 16 && slice_all(language, LOWER DIGITS "_-") &&
           (file_exists(program_share(name)) || file_exists(list_file(list, name)));
}

static struct flaw check_type(const struct list *list, const struct parameter *parameter,
                              struct slice value)
{
    /* The longest extension, "-moderate-" and a token, must still fit in a local part. */
    enum { LONGEST_LIST_NAME = 38 };
    const char *values = parameter->values;
    switch (parameter->type) {
    case TYPE_CHOICE:
        return unless(slice_among_nocase(value, values), "value-choice",
                      text_replace(slice_of(values), SLICE(" "), SLICE(", ")).s);
    case TYPE_NUMBER:
        return unless(in_range(value, values), "value-number", values);
    case TYPE_TRANSPORT:
        return unless(is_transport(value),
                      slice_find(value, SLICE(":~")) ? "value-tilde" : "value-choice", values);
    case TYPE_SIZE:
        return unless(value_size(value) >= 0, "value-size", "");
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
        return unless(slice_is_nocase(value, values), "value-database", "");
    case TYPE_URL:
        return unless(!value.len || is_url(value), "value-url", "");
    case TYPE_TEXT:
        break;
    }
    return unless(true, NULL, NULL);
}

struct flaw value_check(const struct list *list, const struct parameter *parameter,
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
