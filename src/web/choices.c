/* Flags as check boxes. */

#include "web/choices.h"

#include <string.h>

#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "http/form.h"
#include "http/view.h"
#include "list/alias.h"
#include "list/flags.h"
#include "list/pause.h"

/* A box is named by the option that ticking it stands for. */
static const struct box {
    const char *name, *opposite;
    unsigned flags;
    bool is_inverse;
} boxes[] = {
    {"digest", "nodigest", FLAG_DIGEST, false},
    {"nomail", "mail", FLAG_NOMAIL | FLAG_BOUNCING, false},
    {"metoo", "nometoo", FLAG_NOMETOO, true},
    {"dupes", "nodupes", FLAG_NODUPES, true},
    {"moderated", "nomoderated", FLAG_MODERATED, false},
    {"moderator", "nomoderator", FLAG_MODERATOR, false},
    {"admin", "noadmin", FLAG_ADMIN, false},
};

static bool is_ticked(const struct box *box, unsigned flags)
{
    return !(flags & box->flags) == box->is_inverse;
}

void choices_show(struct visit *visit, const struct subscriber *member)
{
    struct view *view = &visit->view;
    view_put(view, "address", member->address);
    view_put(view, "name", member->name);
    view_set(view, "flags", flags_write(member->flags));
    view_set(view, "until", pause_end(visit->list, member->address));
    view_flag(view, "is-bouncing", member->flags & FLAG_BOUNCING);
    for (size_t i = 0; i < COUNT(boxes); i++)
        view_flag(view, boxes[i].name, is_ticked(&boxes[i], member->flags));
    for (const char **alias = alias_all_of(visit->list, member->address); *alias; alias++) {
        struct view item = {0};
        view_set(&item, "alias", *alias);
        view_add(view, "aliases", &item);
    }
}

const char **choices_changed(const struct visit *visit)
{
    int was = flags_read(slice_of(visit_field(visit, "was-flags")));
    const char *until = visit_field(visit, "until");
    bool has_new_date = strcmp(until, visit_field(visit, "was-until")) != 0;
    const char **options = pool_alloc((COUNT(boxes) + 1) * sizeof *options), **next = options;
    for (const struct box *box = boxes; was >= 0 && box < boxes + COUNT(boxes); box++) {
        bool is_on = form_has(visit->cgi.form, box->name);
        bool is_changed = is_on != is_ticked(box, (unsigned)was);
        bool is_pause = box->flags & FLAG_NOMAIL;
        /* A date alone starts a pause; but unticking the box ends one, whatever the date. */
        if (is_pause && *until && (is_changed ? is_on : has_new_date))
            *next++ = text_format("until=%s", until);
        else if (is_changed || (is_pause && is_on && has_new_date))
            *next++ = is_on ? box->name : box->opposite;
    }
    return options;
}

const char *choices_new_name(const struct visit *visit)
{
    const char *name = visit_field(visit, "name");
    return strcmp(name, visit_field(visit, "was-name")) != 0 ? name : NULL;
}
