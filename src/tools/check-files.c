/* Checking owners, modes, and that every file is there. */

#include "tools/findings.h"

#include <unistd.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/program.h"
#include "chain/paths.h"
#include "tools/setup.h"

static mode_t forbidden_bits(struct slice name, const struct stat *st)
{
    if (slice_is_one_of(name, "credentials credentials.cdb state keyring"))
        return 077;
    return S_IWOTH |
           (slice_starts(name, "workflow/") && S_ISREG(st->st_mode) && !slice_find_char(name, '.')
                ? 0111
                : 0);
}

/* Returns false if something at or below the name is out of the owner's reach. */
static bool check_access(struct checkup *checkup, const char *name, uid_t owner)
{
    const char *path = *name ? text_format("%s/%s", checkup->dir, name) : checkup->dir;
    struct stat st;
    if (!file_stat(path, &st))
        return true;
    mode_t needed = S_ISDIR(st.st_mode) ? 0700 : 0600, mode = st.st_mode & 07777;
    mode_t right = (mode | needed) & ~forbidden_bits(slice_of(name), &st);
    if (st.st_uid != owner)
        checkup_report(checkup, text_format("%s: belongs to another user than the list", path),
                       text_format("as root, chown -R --reference=%s %s",
                                   workflow_quote(checkup->dir), workflow_quote(checkup->dir)));
    else if (mode != right &&
             checkup_mend(checkup,
                          text_format("%s: has mode %o, but needs %o", path, mode, right)) &&
             chmod(path, right))
        die_system("cannot change the mode of %s", path);
    if (access(path, S_ISDIR(st.st_mode) ? R_OK | X_OK : R_OK))
        return false;

    bool reachable = true;
    if (!S_ISDIR(st.st_mode) || slice_starts(slice_of(name), "archive/") || lstat(path, &st) ||
        (*name && S_ISLNK(st.st_mode)))
        return true;
    const char **child = file_names(path);
    for (size_t mark = pool_mark(); *child; child++, pool_release(mark))
        reachable &=
            check_access(checkup, *name ? text_format("%s/%s", name, *child) : *child, owner);
    return reachable;
}

static void check_templates(struct checkup *checkup, const char *folder)
{
    const char *own = text_format("%s/%s", checkup->dir, folder);
    bool restore = false;
    for (const char **name = file_names(program_share(folder)); *name; name++)
        if (!file_exists(text_format("%s/%s", own, *name)))
            restore = checkup_mend(checkup, text_format("%s/%s: missing", own, *name));
    if (restore)
        setup_copy(program_share(folder), own);
}

bool checkup_files(struct checkup *checkup)
{
    static const char *const folders[] = {"config", "archive/tmp", "archive/new", "archive/cur"};
    const char *dir = checkup->dir, *path;
    struct stat st;
    struct slice key;
    if (!file_stat(dir, &st) || !check_access(checkup, "", st.st_uid))
        return false;
    for (size_t i = 0; i < COUNT(folders); i++)
        if (!file_exists(path = text_format("%s/%s", dir, folders[i])) &&
            checkup_mend(checkup, text_format("%s: missing", path)))
            file_make_directory(path);
    check_templates(checkup, "workflow");
    check_templates(checkup, "keyring");
    file_read(path = text_format("%s/state/key", dir), &key);
    if (slice_trim(key).len < 32 &&
        checkup_mend(checkup, text_format("%s: missing or damaged", path)))
        setup_key(dir);
    if (!file_exists(path = text_format("%s/credentials", dir)) &&
        checkup_mend(checkup, text_format("%s: missing", path)))
        file_create(path, SLICE(""));
    bool has_tables = file_exists(path);
    if (!file_exists(path = text_format("%s/subscribers", dir)))
        checkup_report(checkup, text_format("%s: missing", path),
                       "restore it from a backup, or make an empty one");
    return has_tables && file_exists(path);
}
