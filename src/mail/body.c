/* Choosing the parts that make up a message's text. */

#include "mail/body.h"

#include "base/pool.h"
#include "base/text.h"
#include "mail/alternative.h"
#include "mail/html.h"

/* RFC 3676: a line that ends in a space goes on in the next, if that is quoted as deeply. */
static struct slice unflow(struct slice text, bool delete_space)
{
    stralloc out = {0};
    size_t open_depth = 0;
    bool open = false;
    for (struct slice line; slice_line(&text, &line);) {
        struct slice marks = slice_upto(line, slice_span(line, ">"));
        line = slice_from(line, marks.len);
        slice_skip(&line, " ");
        bool signature = slice_is(line, "-- ");
        if (open && (marks.len != open_depth || signature)) {
            text_add_char(&out, '\n');
            open = false;
        }
        if (!open && marks.len)
            text_add_format(&out, "%.*s ", SLICE_ARG(marks));
        open = slice_last(line) == ' ' && !signature;
        open_depth = marks.len;
        if (open)
            text_add(&out, slice_upto(line, line.len - delete_space));
        else
            text_add_line(&out, line);
    }
    return text_keep(&out);
}

struct slice body_leaf_text(const struct part *part)
{
    struct slice text = part_text(part);
    if (part_is(part, "text/html"))
        return html_to_text(text);
    if (slice_is_nocase(part_parameter(part, "format"), "flowed"))
        return unflow(text, slice_is_nocase(part_parameter(part, "delsp"), "yes"));
    return text;
}

static struct slice read_text(const struct part *part, bool as_typed);

static struct slice best_alternative(const struct part *first, bool as_typed)
{
    struct slice plain = SLICE(""), rich = SLICE("");
    for (const struct part *part = first; part; part = part->sibling) {
        struct slice *slot = part_is(part, "text/plain") ? &plain : &rich;
        if (!slice_trim(*slot).len)
            *slot = read_text(part, as_typed);
    }
    if (!slice_trim(plain).len)
        return rich;
    if (as_typed && rich.len)
        return alternative_reconcile(plain, rich);
    return plain;
}

static struct slice read_text(const struct part *part, bool as_typed)
{
    if (part_is_attachment(part))
        return SLICE("");
    if (part_is(part, "text/plain") || part_is(part, "text/html"))
        return body_leaf_text(part);
    if (!part_is(part, "multipart/") || !part->child || part_is(part, "multipart/encrypted"))
        return SLICE("");
    if (part_is(part, "multipart/alternative"))
        return best_alternative(part->child, as_typed);
    if (part_is(part, "multipart/signed"))
        return read_text(part->child, as_typed);

    stralloc all = {0};
    for (const struct part *child = part->child; child; child = child->sibling) {
        size_t mark = pool_mark();
        struct slice text = read_text(child, as_typed);
        if (text.len)
            text_add_line(&all, text);
        pool_release(mark);
        if (all.len && part_is(part, "multipart/related"))
            break;
    }
    return text_keep(&all);
}

struct slice body_text(const struct part *part)
{
    return read_text(part, false);
}

struct slice body_as_typed(const struct part *part)
{
    return read_text(part, true);
}
