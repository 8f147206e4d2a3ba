/* Staging files. */

#include "store/stage.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/text.h"
#include "store/draft.h"

struct staged {
    struct output out;
    struct staged *next;
};

static struct stage *uncommitted;

static const char *path_of(const struct stage *stage, unsigned n)
{
    return store_stage_path(stage->store, text_format("%s.%u", stage->id, n));
}

/* What is staged may hold a new password, or be what filled the disk, so it does not wait. */
static void remove_uncommitted(void)
{
    for (; uncommitted && uncommitted->count; uncommitted->count--)
        unlink(path_of(uncommitted, uncommitted->count));
    uncommitted = NULL;
}

struct output *stage_open_with(struct stage *stage, struct slice head, struct slice body)
{
    static bool registered;
    if (!registered)
        registered = !atexit(remove_uncommitted);
    if (!stage->count)
        directory_make(store_stage_path(stage->store, ""));
    uncommitted = stage;

    struct staged *file = pool_alloc_lasting(sizeof *file);
    file->next = stage->files;
    stage->files = file;
    const char *path = path_of(stage, ++stage->count);
    if (body.len && draft_use(path, head, body)) {
        output_open(&file->out, path, O_APPEND);
        file->out.flushed = head.len + body.len;
    } else {
        output_open(&file->out, path, O_EXCL);
        output_add(&file->out, head);
        output_add(&file->out, body);
    }
    return &file->out;
}

struct output *stage_open(struct stage *stage)
{
    return stage_open_with(stage, SLICE(""), SLICE(""));
}

void stage_date(int fd, const char *name)
{
    struct timespec times[2] = {{.tv_nsec = UTIME_OMIT}};
    clock_gettime(CLOCK_REALTIME, &times[1]);
    if (futimens(fd, times))
        die_system("cannot set the time of %s", name);
}

void stage_inherit(struct output *file, const struct stat *replaced)
{
    output_flush(file);
    if (fchmod(file->fd, replaced->st_mode & 07777))
        die_system("cannot set the mode of %s", file->name);
    stage_date(file->fd, file->name);
}

static void drop(struct staged **link)
{
    struct staged *file = *link;
    *link = file->next;
    output_abandon(&file->out);
    free(file);
}

void stage_finish(struct stage *stage, struct output *file, const struct stat *replaced)
{
    if (replaced)
        stage_inherit(file, replaced);
    if (replaced || output_size(file)) /* a new, empty file is whole once its name is synced */
        output_finish(file);
    struct staged **link = &stage->files;
    while (&(*link)->out != file)
        link = &(*link)->next;
    drop(link);
}

void stage_commit(struct stage *stage, struct output *journal)
{
    const char *draft = text_format("%s", journal->name);
    stage_finish(stage, journal, NULL);
    if (stage->count > 1) /* or the journal could reach the disk before what it names */
        directory_sync(store_stage_path(stage->store, ""));
    uncommitted = NULL;
    file_rename(draft, store_stage_path(stage->store, JOURNAL_NAME));
}

void stage_clear(struct stage *stage)
{
    while (stage->files)
        drop(&stage->files);
    remove_uncommitted();
}
