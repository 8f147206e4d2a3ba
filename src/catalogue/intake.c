/* Entering posts in the catalogue. */

#include "catalogue/intake.h"

#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

#include <skalibs/djbunix.h>
#include <sqlite3.h>

#include "actions/rewriting.h"
#include "base/file.h"
#include "base/lock.h"
#include "base/map.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/catalogue.h"
#include "catalogue/mask.h"
#include "list/archive.h"
#include "mail/body.h"
#include "mail/header.h"
#include "mail/message.h"

/* Readers are shut out only while a batch is committed. */
enum { BATCH_POSTS = 2000, BATCH_BYTES = 8 << 20 };
enum { MOST_TEXT = 256 << 10, MOST_IDS = 20, LONGEST_LINE = 300 };

#define RUN(catalogue, ...) catalogue_run(catalogue, catalogue_ask(catalogue, __VA_ARGS__))

static void add_ids(stralloc *ids, struct slice field)
{
    for (int count = 0; count < MOST_IDS; count++) {
        const char *open = slice_find_last(field, '<');
        if (!open)
            return;
        struct slice rest = slice_between(open + 1, slice_end(field));
        struct slice id = slice_upto(slice_cut(&rest, '>'), LONGEST_LINE);
        if (id.len)
            text_add_line(ids, slice_of(utf8_one_line(id)));
        field = slice_between(field.s, open);
    }
}

/* The same for a subject and for the replies to it. No Message-ID starts with a space. */
static const char *subject_key(struct slice subject, bool *is_reply)
{
    *is_reply = false;
    for (;; subject = slice_trim(subject)) {
        if (slice_skip_nocase(&subject, "Re:") || slice_skip_nocase(&subject, "AW:"))
            *is_reply = true;
        else if (slice_first(subject) == '[' && slice_find_char(subject, ']'))
            slice_cut(&subject, ']');
        else
            return text_format(" %s", text_squeeze(subject).s);
    }
}

static int64_t thread_of(struct catalogue *catalogue, const char *id)
{
    return RUN(catalogue, "select thread from ids where id = ?", "s", id);
}

/* A reply may come before the post that it answers, and some programs name none. */
static int64_t join_thread(struct catalogue *catalogue, const struct message *message,
                           const char *subject, int64_t number)
{
    stralloc lines = {0};
    add_ids(&lines, header_get(message->header, "In-Reply-To"));
    add_ids(&lines, header_get(message->header, "References"));
    add_ids(&lines, header_get(message->header, "Message-ID"));
    struct slice ids = text_keep(&lines), id;
    int64_t thread = 0;
    for (struct slice rest = ids; !thread && slice_line(&rest, &id);)
        thread = thread_of(catalogue, text_string(id));

    bool is_reply;
    const char *key = subject_key(slice_of(subject), &is_reply);
    if (!thread && is_reply && key[1])
        thread = thread_of(catalogue, key);
    if (!thread) {
        thread = number;
        RUN(catalogue, "insert or replace into ids values (?, ?)", "sn", key, thread);
    }
    while (slice_line(&ids, &id))
        RUN(catalogue, "insert or ignore into ids values (?, ?)", "sn", text_string(id), thread);
    return thread;
}

/* Without what it quotes; and without addresses, or a search would tell who has written. */
static const char *words_of(const struct list *list, const struct message *message,
                            const char *subject, const char *author)
{
    stralloc text = {0};
    text_add_format(&text, "%s\n%s\n", subject, author);
    struct slice body = slice_upto(body_text(message->root), MOST_TEXT);
    for (struct slice line; slice_line(&body, &line);)
        if (slice_first(line) != '>')
            text_add_line(&text, line);
    return catalogue_words(mask_addresses(list, text_keep(&text)));
}

/* A long one is cut between words, since half an address would not be known for one. */
static const char *subject_of(const struct message *message)
{
    struct slice whole = slice_of(message_field(message, "Subject"));
    struct slice start = utf8_fit(whole, LONGEST_LINE);
    const char *space = start.len < whole.len ? slice_find_last(start, ' ') : NULL;
    return text_string(space ? slice_between(start.s, space) : start);
}

/* Returns the size of its words. */
static size_t enter(struct catalogue *catalogue, const struct archived *post)
{
    const struct list *list = catalogue->list;
    struct slice raw;
    if (!file_map_path(list_file(list, post->path), &raw))
        return 0;
    struct message message = message_parse(raw);
    const char *subject = subject_of(&message);
    const char *author = rewriting_authors(list, &message).shown;
    const char *words = words_of(list, &message, subject, author);
    int64_t number = post->number, when = archive_time(list, post);
    int64_t thread = join_thread(catalogue, &message, subject, number);
    file_unmap(raw);

    RUN(catalogue, "insert into posts values (?, ?, ?, ?, ?, ?)", "nsnnss", number, post->path,
        thread, when, subject, author);
    RUN(catalogue,
        "insert into threads values (?1, ?2, ?3, 1) on conflict(thread) do update set"
        " size = size + 1, last = case when ?2 >= time then ?3 else last end, time = max(time, ?2)",
        "nnn", thread, when, number);
    RUN(catalogue,
        "insert into months values (?, 1) on conflict(month) do update set size = size + 1", "s",
        text_time("%Y-%m", (time_t)when));
    RUN(catalogue, "insert into words(rowid, text) values (?, ?)", "ns", number, words);
    return strlen(words);
}

static struct slice key_of(const int64_t *number)
{
    return (struct slice){(const char *)number, sizeof *number};
}

/*
 * Blanks out the posts that are known, among the paths by number. Returns false if a known one is
 * gone or has moved: its words cannot be taken out again.
 */
static bool cross_off(struct catalogue *catalogue, struct map *paths)
{
    bool is_whole = true;
    sqlite3_stmt *rows = catalogue_ask(catalogue, "select number, path from posts", "");
    for (size_t mark = pool_mark(); catalogue_step(catalogue, rows); pool_release(mark)) {
        int64_t number = sqlite3_column_int64(rows, 0);
        struct slice now = SLICE("");
        const char *was = catalogue_text(rows, 1);
        map_get(paths, key_of(&number), &now);
        if (!now.len || !slice_equal(archive_name(now.s), archive_name(was)))
            is_whole = false;
        else if (!slice_is(now, was)) /* a mail reader has seen it */
            RUN(catalogue, "update posts set path = ? where number = ?", "sn", now.s, number);
        map_set(paths, key_of(&number), SLICE(""));
    }
    return is_whole;
}

static void begin(struct catalogue *catalogue)
{
    RUN(catalogue, "pragma cache_spill = off", "");
    RUN(catalogue, "begin immediate", "");
}

/* Unless they are all new, these must be the whole archive. */
static bool enter_missing(struct catalogue *catalogue, const struct archived *all, bool are_new,
                          const char *stamp)
{
    struct map paths = {0};
    for (const struct archived *post = all; post->path; post++)
        map_set(&paths, key_of(&post->number), slice_of(post->path));
    begin(catalogue);
    bool is_whole = are_new || cross_off(catalogue, &paths);
    size_t mark = pool_mark(), posts = 0, bytes = 0;
    for (struct slice path; is_whole && all->path; all++, pool_release(mark)) {
        if (!map_get(&paths, key_of(&all->number), &path) || !slice_is(path, all->path))
            continue;
        bytes += enter(catalogue, all);
        if (++posts == BATCH_POSTS || bytes > BATCH_BYTES) {
            RUN(catalogue, "commit", "");
            begin(catalogue);
            posts = bytes = 0;
        }
    }
    map_free(&paths);
    RUN(catalogue, "delete from about", "");
    RUN(catalogue, "insert into about values (?)", "s", stamp);
    RUN(catalogue, is_whole ? "commit" : "rollback", "");
    return is_whole;
}

/* Mostly, posts have only been added. Returns NULL if anything else may have happened. */
static const struct archived *only_newcomers(struct catalogue *catalogue, const char *stamp)
{
    if (!RUN(catalogue, "select 1 from about where stamp like '%' || ?", "s", strchr(stamp, ' ')))
        return NULL;
    int64_t others, last = RUN(catalogue, "select max(number) from posts", "");
    const struct archived *posts = archive_list_above(catalogue->list, last, &others);
    return others == RUN(catalogue, "select sum(size) from months", "") ? posts : NULL;
}

static void catch_up(struct catalogue *catalogue)
{
    /* Files are dated by a coarse clock. Once that has moved on, a change will show. */
    const char *stamp = catalogue_stamp(catalogue->list);
    net_sleep(net_now() + 20);
    const struct archived *newcomers = only_newcomers(catalogue, stamp);
    const struct archived *posts = newcomers ? newcomers : archive_list(catalogue->list);
    while (!enter_missing(catalogue, posts, newcomers, stamp))
        catalogue_renew(catalogue);
}

bool intake_update(const struct list *list, unsigned patience)
{
    if (!file_exists(list_file(list, "archive")))
        return true;
    int lock = file_open(list_file(list, "archive"), O_RDONLY);
    bool is_ours = lock_take(lock, LOCK_ALONE, patience, "archive");
    if (is_ours) {
        struct catalogue catalogue = catalogue_open(list);
        if (!catalogue_is_current(&catalogue))
            catch_up(&catalogue);
        catalogue_close(&catalogue);
    }
    fd_close(lock);
    return is_ours;
}
