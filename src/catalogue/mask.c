/* Finding addresses in prose. */

#include "catalogue/mask.h"

#include <stdint.h>
#include <string.h>

#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/workflow.h"

#define IN_LOCAL LETTERS DIGITS "._+-=%'"
#define IN_DOMAIN LETTERS DIGITS ".-_"

/* Beyond ASCII, only alphabets: in Chinese or Japanese no space says where an address ends. */
static bool is_in(uint32_t c, const char *set)
{
    return c < 0x80 ? char_in((char)c, set) : c >= 0xc0 && c < 0x2000;
}

/* The length of what stands for an "@" here, if anything. Pipermail writes " at ". */
static size_t sign_length(struct slice text)
{
    static const char *const signs[] = {"@",    "%40",    "\xef\xbc\xa0", " at ",
                                        "[at]", " [at] ", "(at)",         " (at) "};
    for (size_t i = 0; i < COUNT(signs); i++)
        if (*text.s == *signs[i] && slice_starts_nocase(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

/* Empty unless the text starts with a name that has a dot in it. */
static struct slice domain_at(struct slice text)
{
    struct slice domain = slice_upto(text, 0);
    bool is_foreign = slice_first(text) & 0x80;
    for (struct slice rest = slice_upto(text, LIMIT_ADDRESS); rest.len;) {
        uint32_t c = utf8_next(&rest);
        if (!is_in(c, IN_DOMAIN) && !(is_foreign && c >= 0x80))
            break;
        domain = slice_between(text.s, rest.s);
    }
    domain = slice_trim_end(domain, ".-_");
    return slice_find_char(domain, '.') && *domain.s != '.' ? domain : slice_upto(text, 0);
}

/* "Look at example.org" has no address. */
static bool is_sentence(struct slice before, struct slice after)
{
    before = slice_trim_end(before, " ");
    bool is_alone = (!before.len || slice_last(before) == '\n') &&
                    (!after.len || char_in(*after.s, "\r\n") || slice_starts(after, " ("));
    return !is_alone && !char_in(slice_last(before), "<(") && !slice_ends(before, "mailto:") &&
           !slice_ends(before, "From:") && !slice_starts(after, " wrote");
}

static bool is_the_lists(const struct list *list, struct slice address)
{
    const char *extension = list_extension(list, address);
    return extension && (!*extension ||
                         (slice_all(slice_of(extension), LOWER) && workflow_is_shipped(extension)));
}

struct slice mask_addresses(const struct list *list, struct slice text)
{
    enum { SHOWN = 2 };
    stralloc out = {0};
    const char *copied = text.s, *word = text.s;
    uint32_t last = ' ';
    for (struct slice rest = text; rest.len;) {
        size_t sign = last == ' ' || last == '\n' ? 0 : sign_length(rest);
        struct slice local = slice_between(word, rest.s);
        struct slice domain = sign ? domain_at(slice_from(rest, sign)) : SLICE("");
        if (!domain.len || (!local.len && last != '"' && last < 0x80)) {
            last = utf8_next(&rest);
            word = is_in(last, IN_LOCAL) ? word : rest.s;
            continue;
        }
        struct slice after = slice_between(slice_end(domain), slice_end(rest));
        if (slice_starts_nocase(rest, " at ") && is_sentence(slice_between(text.s, word), after)) {
            word = (rest = slice_from(rest, 1)).s;
            continue;
        }
        if (!is_the_lists(list, slice_between(local.s, after.s))) {
            text_add(&out, slice_between(copied, local.s));
            text_add(&out, utf8_fit(local, local.len > SHOWN ? SHOWN : 1));
            text_add_string(&out, "…@…");
            copied = after.s;
        }
        word = (rest = after).s;
    }
    text_add(&out, slice_between(copied, slice_end(text)));
    return text_keep(&out);
}
