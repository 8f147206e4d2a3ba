/* Opening a list. */

#include "list/list.h"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include "base/charset.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/program.h"
#include "list/config.h"
#include "store/journal.h"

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
