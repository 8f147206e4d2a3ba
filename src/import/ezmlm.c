/* Reading the directory of an ezmlm-idx list. */

#include "import/ezmlm.h"

#include "base/address.h"
#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/filters.h"
#include "list/addresses.h"
#include "list/flags.h"
#include "list/rule.h"
#include "mail/header.h"
#include "mail/words.h"

/* Names are only in the Log, on lines such as "1700000000 +manual bob@example.org Bob". */
static void read_names(const struct import *import, const char *file, struct map *names)
{
    struct slice log, line;
    file_map_path(text_format("%s/%s", import->source, file), &log);
    for (size_t mark = pool_mark(); slice_line(&log, &line); pool_release(mark)) {
        slice_word(&line);
        bool joined = slice_first(slice_word(&line)) == '+';
        struct slice key = slice_of(address_canonical(slice_word(&line)));
        struct slice comment = line;
        struct person person = {.name = words_decode(line)};
        if (slice_find_char(line, '@') && !header_next_mailbox(&line, &person))
            continue;
        if (!*person.name && slice_find_char(comment, '(') && slice_last(comment) == ')') {
            slice_cut(&comment, '(');
            person.name = words_decode(slice_upto(comment, comment.len - 1));
        }
        if (joined && *person.name && !strstr(person.name, "??")) /* its mark for 8-bit bytes */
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
    return (struct walk){folder, directory_names(folder), SLICE("")};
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
        import_moderator(import, address);
    if (import_line(import, "modpost").len || import_line(import, "modsub").len)
        import_left(import, "the moderators in the directory that modpost or modsub names");
    for (struct walk walk = walk_start(import, "deny"); walk_next(&walk, &address);)
        filters_add(import, RULE_BAN, address);
}

/* A list from an older version has its flags as letters, lower case for on, and those overrule. */
static bool is_on(const struct import *import, char letter, const char *file)
{
    struct slice letters = import_line(import, "flags"), config = import_file(import, "config");
    for (struct slice line; !letters.len && slice_line(&config, &line);)
        if (slice_skip_nocase(&line, "F:"))
            letters = line;
    if (slice_find_char(letters, letter) || slice_find_char(letters, (char)(letter - 'a' + 'A')))
        return slice_find_char(letters, letter);
    return import_has(import, file);
}

/* Where the letters and the files disagree on who may do what, the stricter counts. */
static bool restricts(const struct import *import, char letter, const char *file)
{
    return is_on(import, letter, file) || import_has(import, file);
}

static bool is_public(const struct import *import)
{
    return is_on(import, 'p', "public") && import_has(import, "public");
}

static struct slice fill_tags(const struct import *import, struct slice text)
{
    static const char *const tags[][2] = {
        {"<#l#>", "outlocal"}, {"<#L#>", "outlocal"}, {"<#h#>", "outhost"}, {"<#H#>", "outhost"}};
    for (size_t i = 0; i < COUNT(tags); i++)
        text = text_replace(text, slice_of(tags[i][0]), import_line(import, tags[i][1]));
    return text;
}

static void import_texts(struct import *import)
{
    stralloc trailer = {0};
    for (struct slice rest = import_file(import, "text/trailer"), line; slice_line(&rest, &line);)
        if (!slice_starts(line, "#") && !slice_starts(line, "<="))
            text_add_line(&trailer, line);
    import_footer(import, slice_trim(fill_tags(import, text_keep(&trailer))));
    if (is_on(import, 't', "addtrailer") && !import_has(import, "text/trailer"))
        import_left(import, "the trailer, which is ezmlm's stock text; set post.footer");
    for (const char **name = directory_names(text_format("%s/text", import->source)); *name; name++)
        if (strcmp(*name, "trailer") != 0)
            import_left(import, "text/%s, which has no equal here", *name);
}

/* A line with -n looks for the banned, and one that names a flag file leaves the matter to that. */
static bool always_checks_sender(struct slice line)
{
    return (slice_find_nocase(line, "ezmlm-issubn") || slice_find_nocase(line, "ezmlm-checksub")) &&
           !slice_find(line, SLICE(" -n ")) && !slice_find_nocase(line, "subpostonly");
}

static bool names_folder(struct slice line, const char *name)
{
    while (line.len)
        if (!strcmp(path_base(text_string(slice_trim_end(slice_word(&line), "'\";/"))), name))
            return true;
    return false;
}

static const char *post_policy(const struct import *import)
{
    if (restricts(import, 'o', "modpostonly"))
        return "admins";
    /* Older versions keep this in the dot-file rather than in a flag file. */
    bool wants_member = restricts(import, 'u', "subpostonly");
    for (struct slice rest = import_file(import, "editor"), line; slice_line(&rest, &line);) {
        if (!always_checks_sender(line))
            continue;
        if (names_folder(line, "mod") && !names_folder(line, "allow"))
            return "admins";
        wants_member = true;
    }
    if (wants_member)
        return "subscribers";
    return restricts(import, 'm', "modpost") ? "moderated" : "open";
}

static const char *subscribe_policy(const struct import *import)
{
    if (!is_public(import))
        return "closed";
    return restricts(import, 's', "modsub") ? "moderated" : "open";
}

static void import_policies(struct import *import)
{
    bool holds = restricts(import, 'm', "modpost") && !restricts(import, 'o', "modpostonly");
    import_post_policy(import, post_policy(import));
    import_setting(import, "post.nonmember", slice_of(holds ? "hold" : "reject"));
    import_setting(import, "subscribe.policy", slice_of(subscribe_policy(import)));
    import_setting(import, "unsubscribe.confirm",
                   slice_of(is_on(import, 'j', "nounsubconfirm") ? "no" : "yes"));
    import_setting(import, "archive.enable",
                   slice_of(is_on(import, 'a', "archived") ? "yes" : "no"));
}

/* Each line of these files is a MIME type, or the name of a field. */
static void import_filters(struct import *import)
{
    struct slice line;
    for (struct slice rest = import_file(import, "mimereject"); slice_line(&rest, &line);)
        if ((line = slice_trim(line)).len && *line.s != '#')
            filters_add(import, RULE_REJECT,
                        slice_of(text_format("Content-Type: /^\\Q%.*s\\E/", SLICE_ARG(line))));
    for (struct slice rest = import_file(import, "headerreject"); slice_line(&rest, &line);)
        if ((line = slice_trim(line)).len && *line.s != '#')
            filters_add(import, RULE_REJECT, slice_of(text_format("%.*s: /^/", SLICE_ARG(line))));
    for (struct slice rest = SLICE("mimeremove mimekeep confirmpost"); rest.len;) {
        const char *name = text_string(slice_word(&rest));
        if (import_has(import, name))
            filters_brake(import, "%s, which has no equal here", name);
    }
}

static void import_archive(struct import *import)
{
    if (import_has(import, "modgetonly") || !is_public(import))
        import_setting(import, "archive.access", SLICE("admins"));
    else if (import_has(import, "subgetonly"))
        import_setting(import, "archive.access", SLICE("members"));
    import_posts(import, "archive", true);
}

void ezmlm_import(struct import *import)
{
    import_people(import);
    import_policies(import);
    import_filters(import);
    import_archive(import);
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
    struct slice reply_to =
        header_get(fill_tags(import, import_file(import, "headeradd")), "Reply-To");
    struct person person;
    if (header_next_mailbox(&reply_to, &person))
        import_setting(import, "post.replyto", slice_of(person.address));
    else if (import_has(import, "replytolist"))
        import_setting(import, "post.replyto", slice_of(list_address(import->list, "")));
    if (import_has(import, "rewritefrom"))
        import_setting(import, "post.rewritefrom", SLICE("always"));
    if (slice_skip(&owner, "&") || address_is_valid(owner))
        import_setting(import, "list.owneraddress", owner);
    if (import_line(import, "digsize").len)
        import_setting(import, "digests.maxsize",
                       slice_of(text_format("%.*sK", SLICE_ARG(import_line(import, "digsize")))));
    import_days(import, "digests.maxperiod", import_line(import, "digtime"), 24);
    import_texts(import);
    if (import_has(import, "flags") || import_has(import, "config"))
        import_left(import, "some of the letters in flags or config; check the policies");
    if (import_has(import, "sql") ||
        (import_has(import, "subdb") && !slice_starts_nocase(import_line(import, "subdb"), "std")))
        import_left(import,
                    "subscribers in a database; use ezmlm-list OLD | ll-subscribe --nowelcome DIR");

    for (struct slice rest = SLICE("headeradd headerremove headerkeep "
                                   "nosubconfirm remote sublist digcount");
         rest.len;) {
        const char *name = text_string(slice_word(&rest));
        if (import_has(import, name))
            import_left(import, "%s, which has no equal here", name);
    }
}
