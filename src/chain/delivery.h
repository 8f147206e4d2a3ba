/* The variables that belong to one delivery: the MTA's, and those that steps set for later ones. */

#ifndef LL_CHAIN_DELIVERY_H
#define LL_CHAIN_DELIVERY_H

#include "base/text.h"

/* As fields of a record, and back. A variable that the record lacks is unset. */
void environment_save(stralloc *record);
void environment_restore(struct slice record);

#endif
