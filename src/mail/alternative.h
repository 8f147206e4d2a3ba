/* Two renderings of one text. The plain one is often derived, and its line breaks may be wrong. */

#ifndef LL_MAIL_ALTERNATIVE_H
#define LL_MAIL_ALTERNATIVE_H

#include "base/slice.h"

/* The plain text, less what the HTML shows to be its maker's doing: breaks, *stars* and <links>. */
struct slice alternative_reconcile(struct slice plain, struct slice rich);

#endif
