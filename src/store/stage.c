/* Staging files. */

#include "store/stage.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"

enum { GROUP = 8 };

struct staged {
    struct output out; /* first, so that its address is that of the whole */
    struct staged *next;
    bool complete;
};

static struct stage *uncommitted;

static const char *path_of(const struct stage *stage, unsigned n)
{
    return list_path(stage->list, STAGE "/%s.%u", stage->id, n);
}

/* What is staged may hold a new password, or be what filled the disk, so it does not wait. */
static void remove_uncommitted(void)
{
    for (; uncommitted && uncommitted->count; uncommitted->count--)
        unlink(path_of(uncommitted, uncommitted->count));
    uncommitted = NULL;
}

struct output *stage_open(struct stage *stage)
{
    static bool registered;
    if (!registered)
        registered = !atexit(remove_uncommitted);
    if (!stage->count)
        file_make_directory(list_path(stage->list, STAGE));
    uncommitted = stage;

    struct staged *file = calloc(1, sizeof *file);
    if (!file)
        die_system("cannot allocate memory");
    file->next = stage->files;
    stage->files = file;
    output_open(&file->out, path_of(stage, ++stage->count), O_EXCL);
    return &file->out;
}

void stage_succeed(struct output *file, const struct stat *replaced)
{
    /* A time finer than the kernel's tick, so that no later edit can leave the same stamp. */
    struct timespec times[2] = {{.tv_nsec = UTIME_OMIT}};
    clock_gettime(CLOCK_REALTIME, &times[1]);
    output_flush(file);
    if (fchmod(file->fd, replaced->st_mode & 07777) || futimens(file->fd, times))
        die_system("cannot set the mode and time of %s", file->name);
}

static void drop(struct staged **link)
{
    struct staged *file = *link;
    *link = file->next;
    output_abandon(&file->out);
    free(file);
}

static void sync_complete(struct stage *stage)
{
    for (struct staged **link = &stage->files; *link;)
        if ((*link)->complete) {
            if ((*link)->out.name)
                output_finish(&(*link)->out);
            drop(link);
        } else {
            link = &(*link)->next;
        }
    stage->complete = 0;
}

void stage_complete(struct stage *stage, struct output *file, const struct stat *replaced)
{
    output_flush(file);
    if (replaced)
        stage_succeed(file, replaced);
    if (replaced || output_size(file))
        file_start_sync(file->fd);
    else /* a new, empty file is whole once its name is synced */
        output_abandon(file);
    ((struct staged *)file)->complete = true;
    if (++stage->complete == GROUP)
        sync_complete(stage);
}

void stage_commit(struct stage *stage, struct output *journal)
{
    const char *draft = text_format("%s", journal->name);
    stage_complete(stage, journal, NULL);
    sync_complete(stage);
    if (stage->count > 1) /* or the journal could reach the disk before what it names */
        file_sync_directory(list_path(stage->list, STAGE));
    uncommitted = NULL;
    file_rename(draft, list_path(stage->list, STAGE "/journal"));
}

void stage_clear(struct stage *stage)
{
    while (stage->files)
        drop(&stage->files);
    stage->complete = 0;
    remove_uncommitted();
}
