/* Templates. */

#include "http/template.h"

#include <stdint.h>

#include "base/error.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/entity.h"

enum { DEEPEST = 40 };

/* A name is looked for in the innermost item first. */
struct scope {
    struct slice entries;
    const struct view_entry *last; /* of each name, so that no look-up has to pass a long list */
    size_t count;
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

static struct scope scope_of(struct slice entries, const struct scope *outer)
{
    stralloc array = {0};
    size_t count = 0;
    struct slice rest = entries;
    for (struct view_entry entry; view_next(&rest, &entry);) {
        struct view_entry *last = (struct view_entry *)array.s;
        size_t i = 0;
        while (i < count && !slice_equal(last[i].name, entry.name))
            i++;
        if (i < count) {
            last[i] = entry;
        } else {
            text_add_item(&array, entry);
            count++;
        }
    }
    return (struct scope){entries, text_keep_array(&array, sizeof(struct view_entry)), count,
                          outer};
}

/* Leaves *scope at the one that has the name. */
static struct view_entry look_up(const struct scope **scope, struct slice name)
{
    for (; *scope; *scope = (*scope)->outer)
        for (size_t i = 0; i < (*scope)->count; i++)
            if (slice_equal((*scope)->last[i].name, name))
                return (*scope)->last[i];
    return (struct view_entry){name, false, SLICE("")};
}

/* XML has no way to write most control characters. */
static void add_escaped(stralloc *out, struct slice text)
{
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (entity_for(c))
            text_add_string(out, entity_for(c));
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
        size_t mark = pool_mark();
        for (struct slice rest = home->entries; view_next(&rest, &entry); pool_release(mark))
            if (entry.is_item && slice_equal(entry.name, tag.name)) {
                struct scope inner = scope_of(entry.content, scope);
                fill(filler, inside, &inner);
            }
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
    struct scope scope = scope_of(text_view(&view->entries), NULL);
    fill(&filler, text, &scope);
    return text_keep(&filler.out);
}
