/* The table of credentials: address, method and data. An address may have many rows. */

#ifndef LL_LIST_CREDENTIAL_H
#define LL_LIST_CREDENTIAL_H

#include "base/slice.h"
#include "store/table.h"

struct credential {
    struct slice address, method, data;
};

/* These return NULL, or why the row makes no sense. They do not check the address. */
const char *credential_read(struct slice row, struct credential *credential);
const char *credential_check(struct slice row);

/* The methods that an address has, each once, with NULL after the last. */
const char **credential_methods(struct table *credentials, struct slice address);

/* The data of each of its rows for this method, one a line; empty if it has none. */
struct slice credential_data(struct table *credentials, struct slice address, const char *method);

/* Replaces its rows for this method with one for each line of the data. */
void credential_store(struct table *credentials, struct slice address, const char *method,
                      struct slice data);

#endif
