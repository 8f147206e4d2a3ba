/* Templates. */

#include "http/template.h"

#include <stdint.h>

#include "base/error.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"

enum { DEEPEST = 40 };

/* A name is looked for in the innermost item first. */
struct scope {
    struct slice entries;
    const struct scope *outer;
};

struct filler {
    stralloc out;
    struct template_source source;
    unsigned depth;
};

struct tag {
    struct slice before, name;
    char kind; /* NUL for a text */
};

static bool take_tag(struct slice *rest, struct tag *tag)
{
    const char *open = slice_find(*rest, SLICE("{{"));
    if (!open)
        return false;
    struct slice from = slice_between(open + 2, slice_end(*rest));
    const char *close = slice_find(from, SLICE("}}"));
    if (!close)
        die(EXIT_TEMPORARY, "a template has {{%.*s without }}", SLICE_ARG(slice_upto(from, 20)));
    *tag = (struct tag){slice_between(rest->s, open), slice_between(from.s, close), '\0'};
    if (char_in(slice_first(tag->name), "#?^/>_")) {
        tag->kind = *tag->name.s;
        tag->name = slice_from(tag->name, 1);
    }
    *rest = slice_between(close + 2, slice_end(*rest));
    return true;
}

static struct slice take_section(struct slice *rest, struct slice name)
{
    const char *start = rest->s;
    unsigned open = 1;
    for (struct tag tag; take_tag(rest, &tag);) {
        open += char_in(tag.kind, "#?^");
        if (tag.kind != '/' || --open)
            continue;
        if (slice_equal(tag.name, name))
            return slice_between(start, slice_end(tag.before));
        break;
    }
    die(EXIT_TEMPORARY, "a template lacks {{/%.*s}}", SLICE_ARG(name));
}

/* Finds the last entry of this name, and leaves *scope at the one that has it. */
static struct view_entry look_up(const struct scope **scope, struct slice name)
{
    struct view_entry last = {false, SLICE("")};
    for (bool is_found = false; *scope; *scope = (*scope)->outer) {
        for (struct slice rest = (*scope)->entries; view_next(&rest, name, &last);)
            is_found = true;
        if (is_found)
            break;
    }
    return last;
}

/* XML has no way to write most control characters. */
static void add_escaped(stralloc *out, struct slice text)
{
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (c == '<' || c == '>' || c == '&')
            text_add_string(out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
        else if (c == '"' || c == '\'')
            text_add_format(out, "&#%u;", c);
        else if ((c < ' ' && c != '\n' && c != '\t') || c == 0xfffe || c == 0xffff)
            text_add_string(out, c == '\r' ? "" : UTF8_BAD_STRING);
        else
            utf8_add(out, c);
    }
}

static void fill(struct filler *filler, struct slice text, const struct scope *scope);

static void fill_section(struct filler *filler, struct tag tag, struct slice inside,
                         const struct scope *scope)
{
    const struct scope *home = scope;
    struct view_entry entry = look_up(&home, tag.name);
    bool is_there = entry.is_item || entry.content.len;
    if (tag.kind == '#' && entry.is_item) {
        for (struct slice rest = home->entries; view_next(&rest, tag.name, &entry);)
            if (entry.is_item)
                fill(filler, inside, &(struct scope){entry.content, scope});
    } else if (is_there != (tag.kind == '^')) {
        fill(filler, inside, scope);
    }
}

static void fill(struct filler *filler, struct slice text, const struct scope *scope)
{
    if (++filler->depth > DEEPEST)
        die(EXIT_TEMPORARY, "a template includes itself");
    size_t mark = pool_mark();
    for (struct tag tag; take_tag(&text, &tag); pool_release(mark)) {
        const struct scope *home = scope;
        text_add(&filler->out, tag.before);
        if (tag.kind == '/')
            die(EXIT_TEMPORARY, "a template has a stray {{/%.*s}}", SLICE_ARG(tag.name));
        else if (char_in(tag.kind, ">_"))
            fill(filler,
                 filler->source.find(filler->source.context, tag.kind, text_string(tag.name)),
                 scope);
        else if (tag.kind)
            fill_section(filler, tag, take_section(&text, tag.name), scope);
        else
            add_escaped(&filler->out, look_up(&home, tag.name).content);
    }
    text_add(&filler->out, text);
    filler->depth--;
}

struct slice template_fill(struct slice text, const struct view *view,
                           struct template_source source)
{
    struct filler filler = {.source = source};
    fill(&filler, text, &(struct scope){text_view(&view->entries), NULL});
    return text_keep(&filler.out);
}
