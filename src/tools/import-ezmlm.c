/* Reading the directory of an ezmlm-idx list. */

#include "tools/import.h"

#include "base/file.h"
#include "base/pool.h"
#include "mail/header.h"

/* Names are only in the Log, on lines such as "1700000000 +manual bob@example.org Bob". */
static void read_names(const struct import *import, const char *file, struct map *names)
{
    struct slice log, line;
    file_map_path(text_format("%s/%s", import->source, file), &log);
    for (size_t mark = pool_mark(); slice_line(&log, &line); pool_release(mark)) {
        slice_word(&line);
        bool joined = slice_first(slice_word(&line)) == '+';
        struct slice key = slice_of(address_canonical(slice_word(&line)));
        struct person person = {.name = header_decode(line)};
        if (slice_find_char(line, '@') && !header_next_mailbox(&line, &person))
            continue;
        if (joined && *person.name)
            map_set(names, key, slice_of(person.name));
    }
}

/* Takes the next "Taddress\0" record from the files of a subscribers/ folder. */
struct walk {
    const char *folder, **files;
    struct slice records;
};

static struct walk walk_start(const struct import *import, const char *parent)
{
    const char *folder = text_format("%s/%s/subscribers", import->source, parent);
    return (struct walk){folder, file_names(folder), SLICE("")};
}

static bool walk_next(struct walk *walk, struct slice *address)
{
    for (; !walk->records.len; walk->files++) {
        if (!*walk->files)
            return false;
        if (!(*walk->files)[1]) /* longer names are temporary files */
            file_map_path(text_format("%s/%s", walk->folder, *walk->files), &walk->records);
    }
    *address = slice_from(slice_cut(&walk->records, '\0'), 1);
    return true;
}

static void import_people(struct import *import)
{
    static const struct {
        const char *folder;
        unsigned flags;
    } kinds[] = {{".", 0}, {"digest", FLAG_DIGEST}, {"allow", FLAG_NOMAIL}};
    struct map names = {0};
    struct slice address;
    for (size_t i = COUNT(kinds); i--;)
        read_names(import, text_format("%s/Log", kinds[i].folder), &names);
    for (size_t i = 0; i < COUNT(kinds); i++) {
        struct walk walk = walk_start(import, kinds[i].folder);
        for (size_t mark = pool_mark(); walk_next(&walk, &address); pool_release(mark)) {
            struct slice name = SLICE("");
            map_get(&names, slice_of(address_canonical(address)), &name);
            import_subscriber(import, address, name, kinds[i].flags);
        }
    }
    map_free(&names);
    for (struct walk walk = walk_start(import, "mod"); walk_next(&walk, &address);)
        import_left(import, "the moderator %.*s; appoint with ll-subchange --admin",
                    SLICE_ARG(address));
    for (struct walk walk = walk_start(import, "deny"); walk_next(&walk, &address);)
        import_left(import, "the ban on %.*s (deny/)", SLICE_ARG(address));
}

static void import_policies(struct import *import)
{
    /* Older versions keep this in the dot-file rather than in a flag file. */
    struct slice editor = import_file(import, "editor");
    bool moderated = import_has(import, "modpost");
    bool members = import_has(import, "subpostonly") || slice_search(editor, "ezmlm-issubn") ||
                   slice_search(editor, "ezmlm-checksub");
    import_setting(import, "post.policy",
                   slice_of(import_has(import, "modpostonly") ? "admins"
                            : members                         ? "subscribers"
                            : moderated                       ? "moderated"
                                                              : "open"));
    import_setting(import, "post.nonmember",
                   slice_of(moderated && !import_has(import, "modpostonly") ? "hold" : "reject"));
    import_setting(import, "subscribe.policy",
                   slice_of(!import_has(import, "public")  ? "closed"
                            : import_has(import, "modsub") ? "moderated"
                                                           : "open"));
    import_setting(import, "unsubscribe.confirm",
                   slice_of(import_has(import, "nounsubconfirm") ? "no" : "yes"));
    import_setting(import, "archive.enable",
                   slice_of(import_has(import, "archived") ? "yes" : "no"));
}

void import_ezmlm(struct import *import)
{
    import_people(import);
    import_policies(import);
    struct slice local = import_line(import, "outlocal"), host = import_line(import, "outhost");
    struct slice address = slice_of(text_format("%.*s@%.*s", SLICE_ARG(local), SLICE_ARG(host)));
    struct slice size = import_line(import, "msgsize"), prefix = import_line(import, "prefix"),
                 owner = import_line(import, "owner");
    import_left_address(import, address);
    import_setting(import, "post.maxsize", slice_cut(&size, ':'));
    import_setting(
        import, "post.subjectprefix",
        text_replace(text_replace(prefix, SLICE(" #"), SLICE("")), SLICE("#"), SLICE("")));
    if (slice_find_char(prefix, '#'))
        import_left(import, "the post's number in the subject prefix");
    if (import_has(import, "replytolist"))
        import_setting(import, "post.replyto", slice_of(list_address(import->actor.txn->list, "")));
    if (import_has(import, "rewritefrom"))
        import_setting(import, "post.rewritefrom", SLICE("always"));
    if (slice_skip(&owner, "&") || address_is_valid(owner))
        import_setting(import, "list.owneraddress", owner);
    if (import_line(import, "digsize").len)
        import_setting(import, "digests.maxsize",
                       slice_of(text_format("%.*sK", SLICE_ARG(import_line(import, "digsize")))));
    import_days(import, "digests.maxperiod", import_line(import, "digtime"), 24);
    import_footer(import, text_replace(text_replace(import_file(import, "text/trailer"),
                                                    SLICE("<#l#>"), local),
                                       SLICE("<#h#>"), host));

    for (struct slice rest =
             SLICE("headeradd headerremove headerkeep mimeremove mimereject mimekeep confirmpost "
                   "nosubconfirm remote sublist digcount subdb sql text");
         rest.len;) {
        const char *name = text_string(slice_word(&rest));
        if (import_has(import, name))
            import_left(import, "%s, which has no equal here", name);
    }
}
