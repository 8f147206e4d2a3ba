/* What a message says: the text that a mail reader would show. */

#ifndef LL_MAIL_BODY_H
#define LL_MAIL_BODY_H

#include "base/slice.h"
#include "mail/message.h"

/* The inline text of a part and all below it, as UTF-8. Attachments and enclosures are left out. */
struct slice body_text(const struct part *part);

/* The same, corrected by any HTML alternative: nearer to what its author typed. */
struct slice body_as_typed(const struct part *part);

/* The text of one text/plain or text/html part, with flowed lines joined and markup removed. */
struct slice body_leaf_text(const struct part *part);

#endif
