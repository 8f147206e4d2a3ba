/* Reading the directory of an mlmmj list. */

#ifndef LL_IMPORT_MLMMJ_H
#define LL_IMPORT_MLMMJ_H

#include "import/import.h"

void mlmmj_import(struct import *import);

#endif
