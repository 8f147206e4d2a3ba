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
    static const char *const signs[] = {"@",    "%40",    "%2540", "\xef\xbc\xa0", " at ",
                                        "[at]", " [at] ", "(at)",  " (at) "};
    for (size_t i = 0; i < COUNT(signs); i++)
        if (*text.s == *signs[i] && slice_starts_nocase(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

/* Empty unless the text starts with a name whose last part is no number, as that of 7.30 is. */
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
    const char *dot = slice_find_last(domain, '.');
    return dot && *domain.s != '.' && !char_in(dot[1], DIGITS) ? domain : slice_upto(text, 0);
}

/* "Look at example.org" has no address. */
static bool is_sentence(struct slice before, struct slice after)
{
    before = slice_from(before, before.len > LIMIT_NAME ? before.len - LIMIT_NAME : 0);
    const char *end = slice_find_last(before, '\n');
    struct slice line =
        slice_trim_end(end ? slice_between(end + 1, slice_end(before)) : before, " ");
    line = slice_from(line, slice_span(line, "> \t"));
    if (char_in(slice_last(line), "<(") || slice_ends(line, "mailto:") ||
        slice_ends(line, "schrieb") || slice_starts(after, " wrote"))
        return false;
    if (!line.len)
        return after.len && !char_in(*after.s, "\r\n") && !slice_starts(after, " (");
    return !slice_among_nocase(slice_word(&line), "From: To: Cc: Reply-To: Von: An:");
}

/* What stands before the sign; or NULL if that cannot be the start of an address. */
static const char *local_start(struct slice before, const char *word)
{
    struct slice local = slice_between(word, slice_end(before));
    if (slice_last(before) == '"') {
        before =
            slice_from(before, before.len > LIMIT_LOCAL_PART ? before.len - LIMIT_LOCAL_PART : 0);
        const char *quote = slice_find_last(slice_upto(before, before.len - 1), '"');
        return quote ? quote : word;
    }
    bool has_letter = slice_span(local, "+-=") < local.len; /* unlike a patch's +@app.route */
    return has_letter || slice_last(before) & 0x80 ? word : NULL;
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
        struct slice domain = sign ? domain_at(slice_from(rest, sign)) : SLICE("");
        const char *start = domain.len ? local_start(slice_between(copied, rest.s), word) : NULL;
        if (!start) {
            last = utf8_next(&rest);
            word = is_in(last, IN_LOCAL) ? word : rest.s;
            continue;
        }
        struct slice local = slice_between(start, rest.s);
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
