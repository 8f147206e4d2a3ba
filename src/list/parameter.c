/* The table of parameters. */

#include "list/parameter.h"

#include "base/address.h"
#include "base/file.h"
#include "base/program.h"
#include "base/regex.h"
#include "base/utf8.h"
#include "list/method.h"

#define SHELL true
#define MAIL false

/* clang-format off */
const struct parameter parameters[] = {
    {"admin.minlevel", TYPE_NUMBER, SHELL, "3", "1..9",
     "The weakest proof that the admin address accepts."},
    {"admin.setconfigallow", TYPE_REGEX, SHELL, "", "a regular expression",
     "If set, only parameters whose names match can be set by mail."},
    {"admin.setconfigrefuse", TYPE_REGEX, SHELL, "", "a regular expression",
     "Parameters whose names match cannot be set by mail, unless they are allowed."},
    {"archive.enable", TYPE_CHOICE, MAIL, "yes", "yes no",
     "Whether posts are kept in archive/."},
    {"auth.maxage", TYPE_NUMBER, SHELL, "7", "0..36500",
     "Days that a signature or a cookie is good for; 0 is no limit."},
    {"auth.mechanism", TYPE_METHOD, MAIL, "none", "the name of a method",
     "The credential that each new subscriber gets."},
    {"auth.requirefor", TYPE_CHOICE, SHELL, "no", "yes no",
     "Whether a signed request must name this list."},
    {"bounce.days", TYPE_NUMBER, MAIL, "7", "0..365",
     "Days from an address's first bounce to the probe that may disable it."},
    {"digests.maxperiod", TYPE_NUMBER, MAIL, "1", "0..365",
     "Days that a post waits for its digest at most."},
    {"digests.maxsize", TYPE_SIZE, MAIL, "256K", "bytes, or a number with K, M or G",
     "A digest goes out early once this much is waiting."},
    {"list.address", TYPE_LIST_ADDRESS, MAIL, "", "an address",
     "The address for posts; the list's other addresses derive from it."},
    {"list.addressdb", TYPE_DATABASE, MAIL, "cdb:", "cdb:",
     "How subscribers are stored: as text, with a cdb index."},
    {"list.delimiter", TYPE_CHOICE, MAIL, "-", "- +",
     "What follows the list's name in the addresses that it writes."},
    {"list.language", TYPE_LANGUAGE, MAIL, "en", "en, de, or any with texts",
     "The language of the list's own mail."},
    {"list.name", TYPE_TEXT, MAIL, "", "text",
     "What the list is called in its mail."},
    {"list.owneraddress", TYPE_ADDRESS, MAIL, "", "an address",
     "Who gets mail for the owner; if unset, the administrators do."},
    {"mail.transport", TYPE_TRANSPORT, SHELL, "auto",
     "auto, qmail[:PATH], postfix[:PATH], sendmail[:PATH], qmqp:HOST[:PORT],... or maildir:PATH",
     "How mail leaves."},
    {"moderate.minlevel", TYPE_NUMBER, SHELL, "5", "3..9",
     "The weakest proof for a moderator's decision; the reply address alone is 3."},
    {"post.footer", TYPE_TEXT, MAIL, "", "text",
     "Added below each post; \\n in it starts a new line."},
    {"post.maxsize", TYPE_SIZE, MAIL, "10M", "bytes, or a number with K, M or G",
     "Larger posts are refused; 0 leaves only the limit on all mail."},
    {"post.minlevel", TYPE_NUMBER, MAIL, "0", "0..9",
     "The weakest proof that a post must carry."},
    {"post.nonmember", TYPE_CHOICE, MAIL, "hold", "hold reject discard",
     "What happens to a post from someone who may not post."},
    {"post.policy", TYPE_CHOICE, MAIL, "subscribers", "open subscribers moderated admins",
     "Who may post."},
    {"post.replyto", TYPE_ADDRESS, MAIL, "", "an address",
     "The Reply-To: of every post."},
    {"post.rewritefrom", TYPE_CHOICE, MAIL, "dmarc", "dmarc always never",
     "When the list puts its own address in From:."},
    {"post.subjectprefix", TYPE_TEXT, MAIL, "", "text",
     "Put before each subject that does not have it yet."},
    {"subscribe.policy", TYPE_CHOICE, MAIL, "open", "open moderated closed",
     "Whether people can join by mail."},
    {"unsubscribe.confirm", TYPE_CHOICE, MAIL, "yes", "yes no",
     "Whether leaving by mail needs a confirmation."},
    {0},
};
/* clang-format on */

static const struct parameter local = {"local.", TYPE_TEXT, MAIL, "", "text", ""};

bool parameter_is_backup(struct slice name)
{
    const char *dot = slice_find_last(name, '.');
    bool is_suffix = dot && dot != slice_find_char(name, '.'); /* local.old is a name */
    return char_in(slice_last(name), "~#") ||
           (is_suffix && slice_is_one_of(slice_between(dot + 1, slice_end(name)),
                                         "bak orig rej old tmp swp swo save dpkg-old"));
}

const struct parameter *parameter_find(struct slice name)
{
    for (const struct parameter *parameter = parameters; parameter->name; parameter++)
        if (slice_first(name) == *parameter->name && slice_equal(name, slice_of(parameter->name)))
            return parameter;
    bool well_formed = name.len <= 60 && slice_all(name, LOWER DIGITS "._-") &&
                       slice_last(name) != '.' && !slice_find(name, SLICE(".."));
    return slice_starts(name, local.name) && well_formed && !parameter_is_backup(name) ? &local
                                                                                       : NULL;
}

const char *parameter_guess(struct slice name)
{
    const char *best = NULL;
    unsigned least = 4;
    for (const struct parameter *parameter = parameters; parameter->name; parameter++) {
        unsigned distance = slice_is(name, strchr(parameter->name, '.') + 1)
                                ? 1
                                : slice_distance(name, slice_of(parameter->name));
        if (distance < least) {
            least = distance;
            best = parameter->name;
        }
    }
    return best;
}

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
        return unless(is_transport(value), "value-choice", values);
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
