/* Opening a list. */

#include "list/open.h"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/charset.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/alias.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/departures.h"
#include "list/history.h"
#include "list/pause.h"
#include "list/site.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "store/journal.h"
#include "store/store.h"
#include "store/table.h"
#include "store/transaction.h"

/* Credentials first: a reader without the lock must never find a new row with an old secret. */
enum { CREDENTIALS, ALIASES, PAUSES, SUBSCRIBERS };

static const struct table_type tables[] = {
    [CREDENTIALS] = {"credentials", .check = credential_check},
    [ALIASES] = {"aliases", .check = alias_check, .one_row_per_address = true, .is_optional = true},
    [PAUSES] = {"pauses", .check = pause_check, .one_row_per_address = true, .is_optional = true},
    [SUBSCRIBERS] = {"subscribers", .check = subscriber_check, .one_row_per_address = true},
};

void list_become_owner(const char *path)
{
    struct stat st;
    if (geteuid() || !file_stat(path, &st) || !st.st_uid)
        return;
    program_directory(); /* while /proc/self is still ours to read */
    const struct passwd *owner = getpwuid(st.st_uid);
    gid_t group = owner ? owner->pw_gid : st.st_gid;
    int failed = owner ? initgroups(owner->pw_name, group) : setgroups(1, &group);
    if (failed || setgid(group) || setuid(st.st_uid))
        die_system("cannot become the owner of %s", path);
}

void list_require(const char *dir)
{
    struct slice text;
    list_become_owner(dir);
    if (site_is(dir))
        die(program_misuse_code(), "%s: a site; name one of its lists, as in %s/DOMAIN/NAME", dir,
            dir);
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

static struct store *open_store(const char *dir)
{
    static const char *const parents[] = {".", STATE_FOLDER, "archive", "text", NULL};
    struct store *store = pool_alloc(sizeof *store);
    store->dir = dir;
    store->layout = (struct layout){tables, COUNT(tables), .stage = state_place(STATE_STAGE),
                                    .private_folder = STATE_FOLDER, .parents = parents};
    store->tables = pool_alloc(COUNT(tables) * sizeof *store->tables);
    for (size_t i = 0; i < COUNT(tables); i++)
        store->tables[i] = table_of(store, &tables[i]);

    store->lock = file_open(store_path(store, "lock"), O_RDONLY | O_CREAT);
    if (journal_is_pending(store)) {
        journal_enter(store);
        store_unlock(store);
    }
    return store;
}

struct list *list_open(const char *dir)
{
    list_require(dir);
    struct list *list = pool_alloc(sizeof *list);
    list->dir = path_absolute(dir);
    list->store = open_store(list->dir);
    list->subscribers = &list->store->tables[SUBSCRIBERS];
    list->credentials = &list->store->tables[CREDENTIALS];
    list->aliases = &list->store->tables[ALIASES];
    list->pauses = &list->store->tables[PAUSES];
    list->txn = pool_alloc(sizeof *list->txn);
    list->txn->store = list->store;
    config_load(list);
    return list;
}

void list_tolerate(struct list *list)
{
    list->tolerant = true;
    list->store->quiet = true;
}

static void before_commit(void *context)
{
    struct list *list = context;
    departures_record(list);
    history_record(list);
    /* A backup that is under way could miss both the rows of someone who moves. */
    list->txn->shuns_amending |= list->moves.count || list->erased.count;
}

void list_begin(struct list *list, const char *who, const char *method)
{
    transaction_begin(list->txn, who, method);
    list->txn->before_commit = before_commit;
    list->txn->context = list;
    map_free(&list->erased);
    map_free(&list->moves);
    list->marks = MARKS_UNKNOWN;
    config_load(list);
    config_require_valid(list);
}
