/* A list directory. */

#include "list/list.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/address.h"
#include "base/charset.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/program.h"
#include "list/config.h"
#include "list/journal.h"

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

void list_become_owner(const char *path)
{
    struct stat st;
    if (geteuid() || !file_stat(path, &st) || !st.st_uid)
        return;
    program_directory(); /* while /proc/self is still ours to read */
    const struct passwd *owner = getpwuid(st.st_uid);
    gid_t group = owner ? owner->pw_gid : st.st_gid;
    if ((owner ? initgroups(owner->pw_name, group) : setgroups(1, &group)) || setgid(group) ||
        setuid(st.st_uid))
        die_system("cannot become the owner of %s", path);
}

void list_require(const char *dir)
{
    struct slice text;
    list_become_owner(dir);
    if (!file_read(text_format("%s/format", dir), &text))
        die(program_misuse_code(), "%s: not a list directory (%s); ll-init makes one", dir,
            file_exists(dir) ? "it has no file \"format\"" : "it does not exist");
    int64_t format = slice_number(slice_trim(charset_decode_file(text)));
    if (format > LIST_FORMAT)
        die(EXIT_TEMPORARY,
            "%s: the list has format %d, newer than this Lancelot reads (%d); upgrade Lancelot",
            dir, (int)format, LIST_FORMAT);
    if (format != LIST_FORMAT)
        die(EXIT_TEMPORARY, "%s/format: damaged; it should hold the number %d", dir, LIST_FORMAT);
}

struct list *list_attach(const char *dir)
{
    struct list *list = pool_alloc(sizeof *list);
    list_require(dir);
    list->dir = file_absolute(dir);
    list->lock = file_open(list_path(list, "lock"), O_RDONLY | O_CREAT);
    if (journal_is_pending(list)) {
        journal_enter(list);
        list_unlock(list);
    }
    return list;
}

struct list *list_open(const char *dir)
{
    struct list *list = list_attach(dir);
    config_load(list);
    return list;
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

const char *list_address(const struct list *list, const char *extension)
{
    struct slice own = address_ascii(slice_of(config_get(list, "list.address")));
    return text_format("%.*s%s%s@%.*s", SLICE_ARG(address_local(own)),
                       *extension ? config_get(list, "list.delimiter") : "", extension,
                       SLICE_ARG(address_domain(own)));
}

const char *list_extension(const struct list *list, struct slice address)
{
    if (!slice_same(slice_upto(address, list->local.len), list->local))
        return NULL;
    struct slice local = address_local(address), rest = slice_from(local, list->local.len);
    return !rest.len || (rest.len > 1 && char_in(*rest.s, "-+")) ? text_string(slice_from(rest, 1))
                                                                 : NULL;
}

bool list_owns(const struct list *list, struct slice address)
{
    const char *extension = list_extension(list, address);
    if (!extension ||
        !address_equal(address, slice_of(text_format(
                                    "%.*s@%.*s", SLICE_ARG(address_local(address)),
                                    SLICE_ARG(address_domain(slice_of(list_address(list, ""))))))))
        return false;
    /* list-announce@ may well be another list, and a subscriber of this one. */
    struct slice rest = slice_of(extension), first = slice_cut(&rest, '-');
    return !first.len || slice_is_one_of(first, "confirm moderate return") ||
           slice_is_one_of(slice_of(extension), "admin subscribe unsubscribe help owner");
}
