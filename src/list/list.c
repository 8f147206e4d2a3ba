/* A list's paths, its lock and its key. */

#include "list/list.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/file.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/process.h"

const char *list_path(const struct list *list, const char *format, ...)
{
    char *name;
    va_list args;
    va_start(args, format);
    if (vasprintf(&name, format, args) < 0)
        die_system("cannot allocate memory");
    va_end(args);
    return text_format("%s/%s", list->dir, (const char *)pool_adopt(name));
}

bool list_lock(struct list *list, unsigned seconds)
{
    int failed = flock(list->lock, LOCK_EX | LOCK_NB);
    if (failed && errno == EWOULDBLOCK && seconds) {
        process_interrupt_after(seconds);
        failed = flock(list->lock, LOCK_EX);
        process_interrupt_after(0);
    }
    if (failed && errno != EWOULDBLOCK && errno != EINTR)
        die_system("cannot lock %s/lock", list->dir);
    return list->locked = !failed;
}

void list_unlock(struct list *list)
{
    if (flock(list->lock, LOCK_UN))
        die_system("cannot unlock %s/lock", list->dir);
    list->locked = false;
}

void list_remove_sent(struct list *list, const char *path)
{
    list_lock(list, LIMIT_LOCK_SECONDS);
    file_remove(path);
    list_unlock(list);
}

struct slice list_key(struct list *list)
{
    if (!*list->key) {
        struct slice text;
        file_read(list_path(list, "state/key"), &text);
        text = slice_upto(slice_trim(text), sizeof list->key - 1);
        if (text.len < 32)
            die(EXIT_TEMPORARY,
                "%s/state/key: missing or damaged; ll-check --repair makes a new one", list->dir);
        memcpy(list->key, text.s, text.len);
    }
    return slice_of(list->key);
}
