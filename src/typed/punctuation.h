/* Phones and word processors turn quotes, dashes and dots into typographic ones. */

#ifndef LL_TYPED_PUNCTUATION_H
#define LL_TYPED_PUNCTUATION_H

#include "base/slice.h"

struct slice punctuation_to_ascii(struct slice text);

/* For comparing: a dash may have been typed as one hyphen or as two. */
struct slice punctuation_plainest(struct slice text);

/* Whether two texts differ in nothing but such punctuation. */
bool punctuation_only_differs(struct slice a, struct slice b);

/* Options and an address as they were typed. A name keeps its punctuation. */
struct slice punctuation_restore_arguments(struct slice arguments);

#endif
