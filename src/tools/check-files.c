/* Checking owners, modes, and that every file is there. */

#include "tools/check-files.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/state.h"
#include "list/workflow.h"

static mode_t forbidden_bits(struct slice name, const struct stat *st)
{
    if (slice_among_nocase(name, "credentials credentials.cdb keyring " STATE_FOLDER))
        return 077;
    bool is_dotfile =
        slice_starts(name, "workflow/") && S_ISREG(st->st_mode) && !slice_find_char(name, '.');
    return is_dotfile ? S_IWOTH | 0111 : S_IWOTH;
}

/* Returns false if something at or below the name is out of the owner's reach. */
static bool check_access(struct findings *findings, const char *name, uid_t owner)
{
    const char *path = *name ? text_format("%s/%s", findings->dir, name) : findings->dir;
    struct stat st;
    if (!file_stat(path, &st))
        return true;
    mode_t needed = S_ISDIR(st.st_mode) ? 0700 : 0600, mode = st.st_mode & 07777;
    mode_t right = (mode | needed) & ~forbidden_bits(slice_of(name), &st);
    if (st.st_uid != owner)
        findings_report(findings, text_format("%s: belongs to another user than the list", path),
                        text_format("as root, chown -R --reference=%s %s",
                                    text_shell_word(findings->dir),
                                    text_shell_word(findings->dir)));
    else if (mode != right &&
             findings_repair(findings,
                             text_format("%s: has mode %o, but needs %o", path, mode, right)) &&
             chmod(path, right))
        die_system("cannot change the mode of %s", path);
    if (access(path, S_ISDIR(st.st_mode) ? R_OK | X_OK : R_OK))
        return false;

    bool reachable = true;
    if (!S_ISDIR(st.st_mode) || slice_starts_nocase(slice_of(name), "archive/") ||
        lstat(path, &st) || (*name && S_ISLNK(st.st_mode)))
        return true;
    const char **child = directory_names(path);
    for (size_t mark = pool_mark(); *child; child++, pool_release(mark))
        reachable &=
            check_access(findings, *name ? text_format("%s/%s", name, *child) : *child, owner);
    return reachable;
}

static void check_templates(struct findings *findings, const char *folder)
{
    const char *own = text_format("%s/%s", findings->dir, folder);
    for (const char **name = directory_names(program_share(folder)); *name; name++) {
        const char *path = text_format("%s/%s", own, *name);
        struct slice content;
        if (file_exists(path) || !workflow_is_required(*name) ||
            !findings_repair(findings, text_format("%s: missing", path)))
            continue;
        file_read(program_share(text_format("%s/%s", folder, *name)), &content);
        directory_make(own);
        file_create(path, content);
        directory_sync(own);
    }
}

bool check_files(struct findings *findings)
{
    static const char *const folders[] = {"config", "archive/tmp", "archive/new", "archive/cur"};
    const char *dir = findings->dir, *path;
    struct stat st;
    if (!file_stat(dir, &st) || !check_access(findings, "", st.st_uid))
        return false;
    for (size_t i = 0; i < COUNT(folders); i++)
        if (!file_exists(path = text_format("%s/%s", dir, folders[i])) &&
            findings_repair(findings, text_format("%s: missing", path)))
            directory_make(path);
    check_templates(findings, "workflow");
    check_templates(findings, "keyring");
    if (!state_key_is_sound(dir) &&
        findings_repair(findings,
                        text_format("%s/%s: missing or damaged", dir, state_place(STATE_KEY))))
        state_key_create(dir);
    if (!file_exists(path = text_format("%s/credentials", dir)) &&
        findings_repair(findings, text_format("%s: missing", path)))
        file_create(path, SLICE(""));
    bool has_tables = file_exists(path);
    if (!file_exists(path = text_format("%s/subscribers", dir)))
        findings_report(findings, text_format("%s: missing", path),
                        "restore it from a backup, or make an empty one");
    return has_tables && file_exists(path);
}
