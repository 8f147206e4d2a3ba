/* Reading, finding and storing credentials. */

#include "list/credential.h"

#include "base/map.h"
#include "base/text.h"
#include "base/utf8.h"
#include "store/row.h"

const char *credential_read(struct slice row, struct credential *credential)
{
    credential->address = slice_word(&row);
    credential->method = slice_word(&row);
    credential->data = slice_trim(row);
    if (!slice_all(credential->method, LETTERS DIGITS "-_"))
        return "the second column is not the name of a method";
    return NULL;
}

const char *credential_check(struct slice row)
{
    struct credential credential;
    return credential_read(row, &credential);
}

const char **credential_methods(struct table *credentials, struct slice address)
{
    stralloc methods = {0};
    struct map seen = {0};
    struct slice rows = table_get(credentials, address);
    for (struct slice row; row_next(&rows, &row);) {
        struct credential credential;
        credential_read(row, &credential);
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
    struct slice rows = table_get(credentials, address);
    for (struct slice row; row_next(&rows, &row);)
        if (!credential_read(row, &credential) && slice_is_nocase(credential.method, method))
            text_add_line(&data, credential.data);
    return text_keep(&data);
}

void credential_store(struct table *credentials, struct slice address, const char *method,
                      struct slice data)
{
    stralloc kept = {0};
    struct credential credential;
    struct slice rows = table_get(credentials, address);
    for (struct slice row; row_next(&rows, &row);)
        if (credential_read(row, &credential) || !slice_is_nocase(credential.method, method))
            text_add_line(&kept, row);
    for (struct slice line; slice_line(&data, &line);)
        text_add(&kept,
                 row_join(address, slice_of(method), slice_trim(slice_of(utf8_one_line(line)))));
    table_put(credentials, address, text_keep(&kept));
}
