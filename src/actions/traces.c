/* Finding what belongs to a person. */

#include "actions/traces.h"

#include "base/address.h"
#include "base/file.h"
#include "base/mention.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "base/token.h"
#include "list/alias.h"
#include "mail/header.h"
#include "store/log.h"
#include "store/table.h"

/* Notes "EARLIER LATER" for each change of address in the log, and "ALIAS OWNER" for each alias. */
static void note_link(void *links, struct slice line)
{
    struct slice what = slice_find(line, SLICE(" --a")) ? log_split(line).what : SLICE("");
    struct slice member = slice_skip(&what, "subchange ") ? slice_word(&what) : SLICE("");
    bool is_move = slice_skip(&what, "--address=");
    if (member.len && (is_move || slice_skip(&what, "--alias=")))
        text_add_format(links, "%s %s\n", address_canonical(is_move ? member : what),
                        address_canonical(is_move ? what : member));
}

/* An address that is now somebody else's is theirs. */
static void add_former(struct list *list, struct map *person, struct slice pseudonym)
{
    stralloc all = {0};
    for (const char **log = log_names(list->store); *log; log++)
        log_visit(list->store, *log, note_link, &all);
    struct slice links = text_keep(&all);
    for (size_t known = 0; known < person->count;) {
        known = person->count;
        for (struct slice rest = links, later; slice_line(&rest, &later);) {
            struct slice earlier = slice_cut(&later, ' ');
            if (earlier.len && map_get(person, later, NULL) &&
                !table_get(list->subscribers, earlier).len &&
                !table_get(list->aliases, earlier).len)
                map_set(person, earlier, pseudonym);
        }
    }
}

struct map traces_person(struct list *list, struct slice address)
{
    struct map person = {0};
    struct slice key = slice_of(address_canonical(address));
    struct slice pseudonym =
        slice_of(text_format("forgotten-%.8s", token_keyed(state_key(list), "pseudonym", key)));
    map_set(&person, key, pseudonym);
    for (const char **alias = alias_all_of(list, address); *alias; alias++)
        map_set(&person, slice_of(address_canonical(slice_of(*alias))), pseudonym);
    add_former(list, &person, pseudonym);
    return person;
}

bool traces_is_author(const struct map *person, const struct message *post)
{
    struct slice header = post->header;
    for (struct field field; header_next(&header, &field);) {
        if (!slice_among_nocase(field.name, "From X-Original-From"))
            continue;
        struct slice value = message_raw_to_utf8(post, field.value);
        for (struct person one; header_next_mailbox(&value, &one);)
            if (map_get(person, slice_of(address_canonical(slice_of(one.address))), NULL))
                return true;
    }
    return false;
}

const struct archived *traces_posts(const struct list *list, const struct map *person)
{
    stralloc found = {0};
    const struct archived *post = archive_list(list);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        struct message header = archive_header(list, post->path);
        if (traces_is_author(person, &header))
            text_add_item(&found, *post);
    }
    return text_keep_array(&found, sizeof *post);
}

/* Going by the record's fields, which have the author and the envelope, and not by the message. */
const char **traces_held(const struct list *list, enum state folder, const struct map *person)
{
    enum { ENOUGH = 64 << 10 };
    stralloc found = {0};
    for (const char **name = state_names(list, folder); *name; name++) {
        const char *path = state_path(folder, *name);
        size_t mark = pool_mark();
        struct slice start = file_read_start(list_file(list, path), ENOUGH);
        bool is_theirs =
            mention_find(slice_upto(start, start.len - record_body(start).len), person).s;
        pool_release(mark);
        if (is_theirs)
            text_add_item(&found, path);
    }
    return (const char **)text_keep_array(&found, sizeof(char *));
}
