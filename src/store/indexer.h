/* Making the content of an index; index.h says what that is. */

#ifndef LL_STORE_INDEXER_H
#define LL_STORE_INDEXER_H

#include "base/address.h"
#include "base/slice.h"
#include "store/index.h"

/* The keys of its two other records. Neither can be an address. */
#define INDEX_STAMP SLICE("stamp")
#define INDEX_REMARKS SLICE("remarks")

/* The key of a row that is known to make sense. */
bool indexer_key_of_clean(struct slice row, struct address_key *key);

/* Returns false, with errno, if the file cannot be written. */
bool indexer_write(int fd, const struct index_source *source, const char *stamp);

#endif
