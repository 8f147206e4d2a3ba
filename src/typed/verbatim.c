/* Lines that are not cleaned. */

#include "typed/verbatim.h"

#include "base/text.h"
#include "typed/links.h"

bool verbatim_opens(struct slice line, struct slice *name, struct slice *end)
{
    if (!slice_skip_nocase(&line, "settext "))
        return false;
    *name = slice_trim(slice_cut(&line, '<'));
    bool has_end = slice_skip(&line, "<");
    *end = slice_trim(line);
    return has_end && name->len && end->len && !slice_find_char(*name, ' ') &&
           !slice_find_char(*end, ' ');
}

/* HTML has no other way to keep a row of spaces. */
static struct slice with_plain_spaces(struct slice raw)
{
    return text_replace(raw, SLICE("\xc2\xa0"), SLICE(" "));
}

struct slice verbatim_margin(struct slice raw)
{
    raw = with_plain_spaces(raw);
    const char *word = slice_find_nocase(raw, "settext");
    return word ? slice_between(raw.s, word) : SLICE("");
}

struct slice verbatim_line(struct slice raw, struct slice margin)
{
    return links_remove(slice_trim_end(slice_past_common(with_plain_spaces(raw), margin), " \t"));
}
