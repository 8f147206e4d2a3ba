/* Finding what belongs to a person. */

#include "actions/traces.h"

#include "base/address.h"
#include "base/file.h"

#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"

#include "mail/header.h"
#include "store/log.h"

/* Pipermail's archives have "bob at example.org". */
static struct slice with_at_sign(const char *address)
{
    return text_replace(slice_of(address), SLICE(" at "), SLICE("@"));
}

bool traces_is_author(const struct lineage *person, const struct message *post, time_t when)
{
    struct slice header = post->header;
    for (struct field field; header_next(&header, &field);) {
        if (!slice_among_nocase(field.name, "From X-Original-From"))
            continue;
        struct slice value = message_raw_to_utf8(post, field.value);
        for (struct person one; header_next_mailbox(&value, &one);)
            if (lineage_had(person, with_at_sign(one.address), log_time(when)))
                return true;
    }
    return false;
}

const struct archived *traces_posts(const struct list *list, const struct lineage *person)
{
    stralloc found = {0};
    const struct archived *post = archive_list(list);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        struct message header = archive_header(list, post->path);
        if (traces_is_author(person, &header, archive_time(list, post)))
            text_add_item(&found, *post);
    }
    return text_keep_array(&found, sizeof *post);
}

/* Going by the record's fields, which have the author and the envelope, and not by the message. */
const char **traces_held(const struct list *list, enum state folder, const struct lineage *person)
{
    enum { ENOUGH = 64 << 10 };
    stralloc found = {0};
    for (const char **name = state_names(list, folder); *name; name++) {
        const char *path = state_path(folder, *name);
        size_t mark = pool_mark();
        struct slice start = file_read_start(list_file(list, path), ENOUGH);
        struct slice fields = slice_upto(start, start.len - record_body(start).len);
        time_t when = time(NULL) - file_age(list_file(list, path));
        bool is_theirs = lineage_is_mentioned(person, fields, log_time(when));
        pool_release(mark);
        if (is_theirs)
            text_add_item(&found, path);
    }
    return (const char **)text_keep_array(&found, sizeof(char *));
}
