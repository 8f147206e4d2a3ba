/* settext blocks: a text of the list's mail, written so that it comes back as it was. */

#ifndef LL_COMMAND_TEXTBLOCK_H
#define LL_COMMAND_TEXTBLOCK_H

#include "base/slice.h"
#include "base/text.h"

/* Appends the whole block. */
void textblock_write(stralloc *out, const char *name, struct slice text);

struct textblock {
    struct slice text;
    const char *tag; /* of the text that the list had sent, if this is that block; else NULL */
};

/* From the lines between the first and the last. */
struct textblock textblock_read(struct slice lines);

/* The same for texts that differ only in what mail programs change: spacing and punctuation. */
const char *textblock_tag(struct slice text);

#endif
