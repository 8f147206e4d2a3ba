/* Views. */

#include "http/view.h"

#include "base/text.h"

static void add_entry(struct view *view, const char *name, char kind, struct slice content)
{
    text_add_netstring(&view->entries, slice_of(name));
    text_add_format(&view->entries, "%zu:%c", content.len + 1, kind);
    text_add(&view->entries, content);
    text_add_char(&view->entries, ',');
}

void view_put(struct view *view, const char *name, struct slice text)
{
    add_entry(view, name, 't', text);
}

void view_set(struct view *view, const char *name, const char *text)
{
    view_put(view, name, slice_of(text_or_empty(text)));
}

void view_number(struct view *view, const char *name, int64_t number)
{
    view_set(view, name, text_format("%lld", (long long)number));
}

void view_flag(struct view *view, const char *name, bool is_set)
{
    view_set(view, name, is_set ? "yes" : "");
}

void view_add(struct view *view, const char *name, struct view *item)
{
    add_entry(view, name, 'v', text_view(&item->entries));
    stralloc_free(&item->entries);
}

bool view_next(struct slice *rest, struct view_entry *entry)
{
    if (!slice_netstring(rest, &entry->name) || !slice_netstring(rest, &entry->content))
        return false;
    entry->is_item = *entry->content.s == 'v';
    entry->content = slice_from(entry->content, 1);
    return true;
}
