/* What the parts of the import from Mailman 2 share. */

#ifndef LL_IMPORT_MAILMAN_LIST_H
#define LL_IMPORT_MAILMAN_LIST_H

#include "base/slice.h"
#include "import/import.h"
#include "import/pickle.h"

struct mailman {
    struct import *import;
    const struct pickled *config;
};

/* A string in UTF-8, whether it was unicode or in the charset of the list's language. */
struct slice mailman_text(struct mailman old, const struct pickled *value);

/* A setting by its name. */
struct slice mailman_string(struct mailman old, const char *name);
int64_t mailman_number(struct mailman old, const char *name);
const struct pickled_item *mailman_items(struct mailman old, const char *name);

#endif
