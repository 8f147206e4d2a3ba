/* Reading the directory of an ezmlm-idx list. */

#ifndef LL_IMPORT_EZMLM_H
#define LL_IMPORT_EZMLM_H

#include "import/import.h"

void ezmlm_import(struct import *import);

#endif
