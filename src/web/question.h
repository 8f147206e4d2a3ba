/* The questions that a visitor can have mailed to someone. These need a transaction. */

#ifndef LL_WEB_QUESTION_H
#define LL_WEB_QUESTION_H

#include "actions/actor.h"
#include "actions/options.h"
#include "list/list.h"

/* Only who has a member's link can use up the last. */
enum question { QUESTION_TO_JOIN, QUESTION_TO_LEAVE, QUESTION_TO_RESIGN };

/* Counts one for this address, and says whether it may still be asked today. */
bool question_take(struct list *list, enum question question, const char *address);
void question_answered(struct list *list, const char *address);

/* Holds the request, and queues the question. */
void question_ask(struct list *list, const struct actor *actor, enum operation operation,
                  const char *name);

#endif
