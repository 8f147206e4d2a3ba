/* Threads, attachments and mailboxes. */

#include "web/page-thread.h"

#include <stdint.h>
#include <string.h>
#include <time.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/reading.h"
#include "actions/rewriting.h"
#include "base/address.h"
#include "base/file.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/text.h"
#include "catalogue/browse.h"
#include "catalogue/catalogue.h"
#include "http/cgi.h"
#include "http/response.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/list.h"
#include "mail/encoding.h"
#include "mail/mbox.h"
#include "mail/message.h"
#include "web/gate.h"
#include "web/letter.h"
#include "web/shelf.h"

/* The post that was asked for may be longer than the others. */
enum { POSTS = 100, USUAL_TEXT = 64 << 10, MOST_TEXT = 2 << 20 };

static const struct listed *find_post(struct visit *visit, struct catalogue *catalogue)
{
    struct slice rest = slice_of(visit->rest);
    const struct listed *post =
        browse_post(catalogue, slice_number(slice_upto(rest, slice_span(rest, DIGITS))));
    if (!post && visit->is_behind) {
        visit->status = HTTP_BUSY;
        visit_notice(visit, "archive");
    }
    if (!post)
        visit_fail(visit, HTTP_NOT_FOUND);
    return post;
}

/* Some programs make a Message-ID of their user's address. */
static bool names_author(const struct visit *visit, const struct message *message, const char *id)
{
    struct slice author = rewriting_authors(visit->list, message).first;
    return slice_find_char(author, '@') &&
           slice_find_nocase(slice_of(id), text_string(address_local(author)));
}

static const char *reply_link(const struct visit *visit, const struct listed *post,
                              const struct message *message)
{
    struct slice subject = letter_shown(visit, slice_of(post->subject));
    const char *id = message_id(message);
    if (id && !visit->login.actor.is_subscribed && names_author(visit, message, id))
        id = NULL;
    return text_format("%s?subject=%s%s%s%s", list_mailto(visit->list, ""),
                       slice_find_nocase(subject, "Re:") ? "" : "Re%3A%20", percent_encode(subject),
                       id ? "&In-Reply-To=" : "", id ? percent_encode(slice_of(id)) : "");
}

static void add_post(struct visit *visit, const struct listed *post, const struct listed *first,
                     bool is_wanted)
{
    struct message message;
    if (!shelf_read(visit, post, &message))
        return;
    struct view item = {0};
    shelf_describe(visit, &item, post);
    view_number(&item, "number", post->number);
    view_flag(&item, "is-wanted", is_wanted && post != first);
    view_flag(&item, "is-asked-for", is_wanted);
    if (!slice_ends(text_squeeze(slice_of(post->subject)),
                    text_squeeze(slice_of(first->subject)).s))
        view_put(&item, "new-subject", shelf_subject(visit, post));
    view_set(&item, "reply", reply_link(visit, post, &message));
    letter_show(visit, &item, &message, shelf_url(visit, post->number),
                is_wanted ? MOST_TEXT : USUAL_TEXT);
    view_add(&visit->view, "posts", &item);
    file_unmap(message.raw);
}

void thread_show(struct visit *visit)
{
    struct catalogue catalogue = shelf_open(visit);
    const struct listed *wanted = find_post(visit, &catalogue);
    int64_t skip = browse_rank(&catalogue, wanted) / POSTS * POSTS;
    /* With the post before the page, and the one after it. */
    struct window window =
        skip ? (struct window){skip - 1, POSTS + 2} : (struct window){0, POSTS + 1};
    const struct listed *posts = browse_thread(&catalogue, wanted->thread, window);
    catalogue_close(&catalogue);

    struct view *view = &visit->view;
    if (skip)
        view_set(view, "previous", shelf_url(visit, posts++->number));
    int count = 0;
    for (size_t mark = pool_mark(); posts[count].path && count < POSTS; count++, pool_release(mark))
        add_post(visit, &posts[count], posts, posts[count].number == wanted->number);
    if (posts[count].path)
        view_set(view, "next", shelf_url(visit, posts[count].number));
    view_flag(view, "has-pages", skip || posts[count].path);
    view_put(view, "heading", shelf_subject(visit, posts));
    view_number(view, "thread", wanted->thread);
    view_number(view, "size", wanted->size);
    view_flag(view, "is-for-robots", !count || posts->number == wanted->number);
    view_flag(view, "may-remove",
              !outcome_failed(actor_may(visit->list, &visit->login.actor, DEED_ADMINISTER, NULL)));
    visit_show(visit, "thread");
}

void thread_act(struct visit *visit)
{
    gate_require(visit, DEED_ADMINISTER);
    gate_lock(visit);
    visit_report(
        visit, "",
        reading_remove(visit->list, &visit->login.actor, slice_number(slice_of(visit->rest))));
    gate_commit(visit);
    visit_notice(visit, "done");
}

void attachment_show(struct visit *visit)
{
    struct catalogue catalogue = shelf_open(visit);
    const struct listed *post = find_post(visit, &catalogue);
    catalogue_close(&catalogue);
    struct message message;
    if (!shelf_read(visit, post, &message))
        visit_fail(visit, HTTP_NOT_FOUND);
    letter_send_attachment(visit, &message, slice_number(slice_of(strchr(visit->rest, '/') + 1)));
}

static void add_to_mbox(struct output *out, const struct list *list, const char *path, time_t when)
{
    size_t mark = pool_mark();
    struct slice raw;
    if (file_map_path(list_file(list, path), &raw)) {
        mbox_add(out, raw, when);
        file_unmap(raw);
    }
    pool_release(mark);
}

void mbox_show(struct visit *visit)
{
    const struct list *list = visit->list;
    gate_require(visit, DEED_SERVE_ONESELF);
    struct slice name = slice_of(visit->rest), which = slice_cut(&name, '.');
    if (slice_all(which, DIGITS)) {
        struct catalogue catalogue = shelf_open(visit);
        const struct listed *post = browse_thread(&catalogue, find_post(visit, &catalogue)->thread,
                                                  (struct window){0, INT64_MAX});
        catalogue_close(&catalogue);
        for (struct output *out = response_begin("application/mbox", visit->rest); post->path;
             post++)
            add_to_mbox(out, list, post->path, post->time);
        program_exit(0);
    }
    const struct archived *post = archive_list(list);
    struct output *out = response_begin("application/mbox", visit->rest);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        time_t when = archive_time(list, post);
        if (slice_is(which, "all") || slice_is(which, text_time("%Y-%m", when)))
            add_to_mbox(out, list, post->path, when);
    }
    program_exit(0);
}
