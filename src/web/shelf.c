/* Getting at the archive. */

#include "web/shelf.h"

#include "base/file.h"
#include "base/text.h"
#include "catalogue/intake.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/list.h"
#include "web/detach.h"
#include "web/letter.h"

enum { WAIT_SECONDS = 3 };

static bool catch_up(struct list *list, const char *about)
{
    (void)about;
    return intake_update(list, WAIT_SECONDS);
}

struct catalogue shelf_open(struct visit *visit)
{
    struct catalogue catalogue = catalogue_open(visit->list);
    if (!catalogue_is_current(&catalogue)) {
        catalogue_close(&catalogue); /* SQLite's files must not be open across a fork */
        visit->is_behind = !detach_run(visit->list, catch_up, NULL, WAIT_SECONDS);
        catalogue = catalogue_open(visit->list);
    }
    if (visit->is_behind)
        visit_say(visit, "said-indexing", "");
    view_flag(&visit->view, "is-public", config_is(visit->list, "archive.access", "public"));
    return catalogue;
}

bool shelf_read(const struct visit *visit, const struct listed *post, struct message *message)
{
    struct slice raw;
    if (!file_map_path(list_file(visit->list, post->path), &raw))
        return false;
    *message = message_parse(raw);
    return true;
}

const char *shelf_url(const struct visit *visit, int64_t number)
{
    return list_url(visit->list, text_format("archive/%lld", (long long)number));
}

struct slice shelf_subject(const struct visit *visit, const struct listed *post)
{
    const char *subject = *post->subject ? post->subject : visit_phrase(visit, "no-subject", "");
    return letter_shown(visit, slice_of(subject));
}

void shelf_describe(const struct visit *visit, struct view *view, const struct listed *post)
{
    view_set(view, "url", shelf_url(visit, post->number));
    view_put(view, "subject", shelf_subject(visit, post));
    view_put(view, "author", letter_shown(visit, slice_of(post->author)));
    visit_add_time(visit, view, post->time);
}
