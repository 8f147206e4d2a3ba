/* Subscribers and their credentials, in their two tables. */

#ifndef LL_LIST_SUBSCRIBER_H
#define LL_LIST_SUBSCRIBER_H

#include "store/row.h"
#include "store/table.h"

/* The slices that these return are also strings, and the name is plain UTF-8. */
bool subscriber_find(struct table *subscribers, struct slice address, struct subscriber *found);
const char *subscriber_name(const struct subscriber *subscriber);

void subscriber_store(struct table *subscribers, const struct subscriber *subscriber);

/* Walks the table. The slices are the file's own bytes. */
bool subscriber_next(struct table_cursor *cursor, struct subscriber *subscriber);

/* The administrators, ended by one without an address. */
const struct subscriber *subscriber_admins(struct table *subscribers);

/* The methods that an address has, each once, with NULL after the last. */
const char **credential_methods(struct table *credentials, struct slice address);

/* The DATA of each of its rows for this method, one a line; empty if it has none. */
struct slice credential_data(struct table *credentials, struct slice address, const char *method);

/* Replaces its rows for this method with one for each line of the data. */
void credential_store(struct table *credentials, struct slice address, const char *method,
                      struct slice data);

#endif
