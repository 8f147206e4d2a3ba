/* Whether a secret that is known can still be found. The secrets are the keys of a map. */

#ifndef LL_AUTH_SEARCH_H
#define LL_AUTH_SEARCH_H

#include "base/map.h"
#include "base/slice.h"
#include "mail/message.h"

/* A shorter secret would be found by chance, so it is looked for only after its keyword. */
enum { SHORTEST_TELLTALE = 8 };

/* In any case and spacing, and across quote marks. */
bool search_text(struct slice text, const struct map *secrets);

/* In any field or part, however it is encoded or enclosed. What cannot be searched counts too. */
bool search_message(const struct message *message, const struct map *secrets);

#endif
