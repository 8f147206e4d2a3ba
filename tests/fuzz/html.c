/* Fuzzes the reading of HTML. */

#include "harness.h"

#include "base/charset.h"
#include "mail/html.h"

void fuzz_one(struct slice input)
{
    struct slice html = charset_decode(SLICE("utf-8"), input), text = html_to_text(html);
    assert(is_text(text));
    assert(text.len <= 3 * html.len + 1);
    assert(!text.len || slice_last(text) == '\n');

    /* Any text, markup included, that is made into HTML is shown as it was. */
    assert(slice_equal(slice_trim(html_to_text(html_from_text(html))), slice_trim(html)));
}
