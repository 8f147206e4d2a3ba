/* HTML's character references, such as "&amp;" and "&#233;". */

#ifndef LL_MAIL_ENTITY_H
#define LL_MAIL_ENTITY_H

#include "base/slice.h"

/* Takes "&...;" off *rest and returns its character; returns 0 if no reference starts there. */
uint32_t entity_take(struct slice *rest);

/* The reference for "&", "<" or ">"; NULL for any other character. */
const char *entity_for(uint32_t c);

#endif
