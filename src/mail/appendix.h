/* Adding lines at the end of one text/plain or text/html part, and leaving its bytes as they are.
 */

#ifndef LL_MAIL_APPENDIX_H
#define LL_MAIL_APPENDIX_H

#include "base/slice.h"
#include "mail/message.h"

/* A piece of a message, which may be empty, and what is to stand in its place. */
struct splice {
    struct slice old, new;
};

/*
 * Returns false if the part's charset or encoding cannot carry the text. *needs_utf8 is set if it
 * can, once it is labelled as UTF-8. "line_end" is that of the message.
 */
bool appendix_make(const struct part *part, struct slice text, const char *line_end,
                   struct splice *splice, bool *needs_utf8);

#endif
