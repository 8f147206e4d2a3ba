/* Finding posts in the archive. */

#include "list/archive.h"

#include <stdlib.h>
#include <time.h>

#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/text.h"
#include "list/config.h"
#include "list/state.h"
#include "store/transaction.h"

#define NUMBER_MARK ",P="

struct file {
    struct archived post;
    struct slice name; /* without the flags that a mail reader adds */
};

struct slice archive_name(const char *path)
{
    struct slice name = slice_of(path_base(path));
    return slice_cut(&name, ':');
}

static int64_t number_in(struct slice name)
{
    const char *mark = slice_find(name, SLICE(NUMBER_MARK));
    name = mark ? slice_between(mark + strlen(NUMBER_MARK), slice_end(name)) : SLICE("");
    return slice_number(slice_cut(&name, ','));
}

static int by_number(const void *a, const void *b)
{
    const struct file *x = a, *y = b;
    if (x->post.number != y->post.number)
        return x->post.number < y->post.number ? -1 : 1;
    return memcmp(x->name.s, y->name.s, x->name.len < y->name.len ? x->name.len : y->name.len);
}

static void add_folder(stralloc *files, const struct list *list, const char *folder, bool are_gaps)
{
    for (const char **name = directory_names(list_file(list, folder)); *name; name++) {
        const char *path = text_format("%s/%s", folder, *name);
        struct file file = {{number_in(archive_name(path)), path}, archive_name(path)};
        if (are_gaps || transaction_changes(list->txn, path))
            file.post.path = NULL;
        text_add_item(files, file);
    }
}

const struct archived *archive_list(const struct list *list)
{
    stralloc array = {0}, posts = {0};
    add_folder(&array, list, "archive/new", false);
    add_folder(&array, list, "archive/cur", false);
    add_folder(&array, list, state_place(STATE_GAPS), true);
    size_t count = array.len / sizeof(struct file);
    struct file *files = (struct file *)text_keep_array(&array, sizeof *files);
    qsort(files, count, sizeof *files, by_number);

    int64_t last = 0;
    for (size_t i = 0; i < count; i++) {
        if (files[i].post.number < 0)
            files[i].post.number = ++last;
        if (files[i].post.path)
            text_add_item(&posts, files[i].post);
    }
    return text_keep_array(&posts, sizeof(struct archived));
}

struct search {
    int64_t above, others;
    stralloc found;
};

static void consider(void *context, const char *name)
{
    struct search *search = context;
    struct slice rest = slice_of(name);
    int64_t number = number_in(slice_cut(&rest, ':'));
    if (number <= search->above) {
        search->others++;
        return;
    }
    struct archived post = {number, text_format("archive/new/%s", name)};
    text_add_item(&search->found, post);
}

static int by_number_alone(const void *a, const void *b)
{
    const struct archived *x = a, *y = b;
    return (x->number > y->number) - (x->number < y->number);
}

const struct archived *archive_list_above(const struct list *list, int64_t number, int64_t *others)
{
    struct search search = {.above = number};
    directory_visit(list_file(list, "archive/new"), consider, &search);
    search.above = INT64_MAX;
    directory_visit(list_file(list, "archive/cur"), consider, &search);
    *others = search.others;
    size_t count = search.found.len / sizeof(struct archived);
    struct archived *posts = (struct archived *)text_keep_array(&search.found, sizeof *posts);
    qsort(posts, count, sizeof *posts, by_number_alone);
    return posts;
}

const struct archived *archive_find(const struct archived *all, int64_t number)
{
    const struct archived *found = NULL;
    for (; all->path; all++)
        if (all->number == number)
            found = all;
    return found;
}

void archive_add(struct list *list, const char *name, int64_t number, struct slice post)
{
    transaction_stream(list->txn,
                       text_format("archive/new/%s" NUMBER_MARK "%lld", name, (long long)number),
                       SLICE(""), post);
}

void archive_remove(struct list *list, const struct archived *post)
{
    struct slice name = archive_name(post->path);
    transaction_remove(list->txn, post->path);
    transaction_remove(list->txn, state_place(STATE_CATALOGUE)); /* which has the post's words */
    if (number_in(name) < 0)
        transaction_write(list->txn, state_path(STATE_GAPS, text_string(name)), SLICE(""));
}

struct message archive_header(const struct list *list, const char *path)
{
    enum { USUAL = 16 << 10 };
    struct message start = message_parse(file_read_start(list_file(list, path), USUAL));
    if (start.raw.len == USUAL && start.root->body.len < USUAL / 8)
        return message_parse(file_read_start(list_file(list, path), LIMIT_HEADERS));
    return start;
}

time_t archive_time(const struct list *list, const struct archived *post)
{
    struct slice name = archive_name(post->path);
    int64_t when = slice_number(slice_cut(&name, '.'));
    return when >= 0 && when < time(NULL) + DAY
               ? (time_t)when
               : time(NULL) - file_age(list_file(list, post->path));
}

bool archive_has_pages(const struct list *list)
{
    return *config_get(list, "web.url") && config_is(list, "archive.enable", "yes");
}
