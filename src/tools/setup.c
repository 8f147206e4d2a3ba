/* Laying out a list directory and connecting it. */

#include "tools/setup.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "actions/actor.h"
#include "base/address.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "chain/paths.h"
#include "list/addresses.h"
#include "list/workflow.h"
#include "store/transaction.h"

void setup_copy(const char *from, const char *to)
{
    directory_make(to);
    for (const char **name = directory_names(from); *name; name++) {
        const char *source = text_format("%s/%s", from, *name),
                   *target = text_format("%s/%s", to, *name);
        struct slice content;
        struct stat st;
        if (file_stat(source, &st) && S_ISDIR(st.st_mode))
            setup_copy(source, target);
        else if (!file_exists(target) && file_read(source, &content))
            file_create(target, content);
    }
    directory_sync(to);
}

void setup_retarget(struct list *list)
{
    struct transaction *txn = list->txn;
    actor_begin_on_shell(list);
    for (const char **name = workflow_names(list); *name; name++) {
        const char *path = text_format("workflow/%s", *name);
        struct slice old;
        transaction_read(txn, path, &old);
        struct slice new = paths_retarget(list, old);
        if (!slice_equal(new, old))
            transaction_write(txn, path, new);
    }
    if (txn->files.count)
        transaction_log(txn, text_format("link %s", list->dir), "");
    transaction_commit(txn);
}

/* Only a link to a list's dot-file of the same name is replaced: that is one of ours. */
static bool link_one(const char *link, const char *target, const char *name)
{
    stralloc old = {0};
    bool is_link = !sareadlink(&old, link), is_absent = !is_link && errno == ENOENT;
    if (!slice_ends_nocase(text_keep(&old), text_format("/workflow/%s", name)) && !is_absent) {
        complain("%s: is in the way; move it and run ll-link again", link);
        return false;
    }
    const char *draft = text_format("%s.%s", link, token_random());
    if (symlink(target, draft))
        die_system("cannot create %s", link);
    file_rename(draft, link);
    return true;
}

bool setup_link(const struct list *list, const char *prefix)
{
    bool all = true;
    for (const char **name = workflow_names(list); *name; name++) {
        const char *link = strcmp(*name, "post") ? text_format("%s-%s", prefix, *name) : prefix;
        all &= link_one(link, list_path(list, "workflow/%s", *name), *name);
    }
    directory_sync(path_parent(prefix));
    return all;
}

/* In lower case, and with a backslash before each mark. */
static const char *as_pattern(struct slice text)
{
    stralloc out = {0};
    for (size_t i = 0; i < text.len; i++) {
        if (!char_in(text.s[i], LETTERS DIGITS "-_"))
            text_add_char(&out, '\\');
        text_add_char(&out, char_lower(text.s[i]));
    }
    return text_keep(&out).s;
}

const char *setup_pattern(const struct list *list)
{
    struct slice address = slice_of(list_address(list, ""));
    return text_format("/^%s([-+](%s))?@%s$/", as_pattern(address_local(address)),
                       workflow_pattern(list), as_pattern(address_domain(address)));
}

void setup_open_directory(const char *path)
{
    bool is_new = !file_exists(path);
    directory_make(path);
    if (is_new && chmod(path, 0755))
        die_system("cannot change the mode of %s", path);
}
