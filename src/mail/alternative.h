/* Two renderings of one text. The plain one is often derived, and its line breaks may be wrong. */

#ifndef LL_MAIL_ALTERNATIVE_H
#define LL_MAIL_ALTERNATIVE_H

#include "base/slice.h"

/* The plain text, with the breaks that the HTML shows to have been lost or added set right. */
struct slice alternative_reconcile(struct slice plain, struct slice rich);

#endif
