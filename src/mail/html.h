/* HTML as the text that its reader sees. */

#ifndef LL_MAIL_HTML_H
#define LL_MAIL_HTML_H

#include "base/slice.h"

/* Both are UTF-8. Lines inside a blockquote start with "> "; a link shows only its text. */
struct slice html_to_text(struct slice html);

/* HTML that shows the text as it is. */
struct slice html_from_text(struct slice text);

#endif
