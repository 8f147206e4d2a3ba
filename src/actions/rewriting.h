/* A post From: the list in place of its author, whose DMARC policy would have it turned away. */

#ifndef LL_ACTIONS_REWRITING_H
#define LL_ACTIONS_REWRITING_H

#include "base/text.h"
#include "list/list.h"
#include "mail/authors.h"
#include "mail/message.h"

/* "original" is NULL if the post was altered before it came here: no signature survives that. */
bool rewriting_is_due(const struct list *list, const struct authors *authors,
                      const struct message *original, const struct message *post);

/* Who wrote a post that has been sent out, whether or not it was rewritten. */
struct authors rewriting_authors(const struct list *list, const struct message *post);

/* Appends the new fields, and returns the names of those that must go. */
const char *rewriting_add_fields(stralloc *fields, const struct list *list,
                                 const struct authors *authors, const struct message *post);

#endif
