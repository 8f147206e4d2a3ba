/* Subscribers and their credentials. */

#include "list/subscriber.h"

#include "base/charset.h"
#include "base/utf8.h"

const char *subscriber_name(const struct subscriber *subscriber)
{
    struct slice name = subscriber->name;
    return utf8_one_line(utf8_is_valid(name) ? name : charset_decode(SLICE("windows-1252"), name));
}

static void tidy(struct subscriber *subscriber)
{
    subscriber->address = slice_of(text_string(subscriber->address));
    subscriber->name = slice_of(subscriber_name(subscriber));
}

bool subscriber_find(struct table *subscribers, struct slice address, struct subscriber *found)
{
    struct slice rows = table_get(subscribers, address), row;
    if (!row_next(&rows, &row))
        return false;
    row_read_subscriber(row, found);
    tidy(found);
    return true;
}

void subscriber_store(struct table *subscribers, const struct subscriber *subscriber)
{
    struct slice duplicates = table_get(subscribers, subscriber->address),
                 rows = row_write_subscriber(subscriber);
    slice_cut(&duplicates, '\n');
    if (duplicates.len)
        rows = slice_of(text_format("%s%.*s", rows.s, SLICE_ARG(duplicates)));
    table_put(subscribers, subscriber->address, rows);
}

bool subscriber_next(struct table_cursor *cursor, struct subscriber *subscriber)
{
    if (!cursor->table->changes.count && cursor->rest.s != cursor->skip &&
        row_next_plain(&cursor->rest, subscriber))
        return true;
    struct slice row;
    if (!table_next(cursor, &row))
        return false;
    row_read_subscriber(row, subscriber);
    return true;
}

const struct subscriber *subscriber_admins(struct table *subscribers)
{
    stralloc admins = {0};
    struct subscriber one;
    for (struct table_cursor cursor = table_start(subscribers); subscriber_next(&cursor, &one);)
        if (one.flags & FLAG_ADMIN) {
            tidy(&one);
            text_add_item(&admins, one);
        }
    return text_keep_array(&admins, sizeof one);
}

const char **credential_methods(struct table *credentials, struct slice address)
{
    stralloc methods = {0};
    struct map seen = {0};
    struct credential credential;
    for (struct slice rows = table_get(credentials, address), row; row_next(&rows, &row);) {
        row_read_credential(row, &credential);
        const char *name = text_lower(credential.method);
        if (!map_get(&seen, slice_of(name), NULL))
            text_add_item(&methods, name);
        map_set(&seen, slice_of(name), SLICE(""));
    }
    map_free(&seen);
    return (const char **)text_keep_array(&methods, sizeof(char *));
}

struct slice credential_data(struct table *credentials, struct slice address, const char *method)
{
    stralloc data = {0};
    struct credential credential;
    for (struct slice rows = table_get(credentials, address), row; row_next(&rows, &row);)
        if (!row_read_credential(row, &credential) && slice_is(credential.method, method))
            text_add_line(&data, credential.data);
    return text_keep(&data);
}

void credential_store(struct table *credentials, struct slice address, const char *method,
                      struct slice data)
{
    stralloc kept = {0};
    struct credential credential;
    for (struct slice rows = table_get(credentials, address), row; row_next(&rows, &row);)
        if (row_read_credential(row, &credential) || !slice_is(credential.method, method))
            text_add_line(&kept, row);
    for (struct slice line; slice_line(&data, &line);) {
        credential = (struct credential){address, slice_of(method),
                                         slice_trim(slice_of(utf8_one_line(line)))};
        text_add(&kept, row_write_credential(&credential));
    }
    table_put(credentials, address, text_keep(&kept));
}
