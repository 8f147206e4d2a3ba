/* Moving in from the directory of a Mailman 2 list, which has a config.pck. */

#ifndef LL_IMPORT_MAILMAN_H
#define LL_IMPORT_MAILMAN_H

#include "import/import.h"

void mailman_import(struct import *import);

#endif
