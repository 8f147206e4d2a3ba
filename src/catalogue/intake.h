/* Bringing the catalogue up to date with the archive. That does not need the list's lock. */

#ifndef LL_CATALOGUE_INTAKE_H
#define LL_CATALOGUE_INTAKE_H

#include "list/list.h"

/* Returns false if another program was still at it after so many seconds. */
bool intake_update(const struct list *list, unsigned patience);

#endif
