/* Answering whoever wrote. Their address may be forged, so only so many answers go out. */

#ifndef LL_ACTIONS_TELL_H
#define LL_ACTIONS_TELL_H

#include "actions/actor.h"
#include "list/list.h"
#include "notice/notice.h"

/* Junk can use up the first kind of answers to strangers, and must not use up the second. */
enum answer { ANSWER_UNASKED, ANSWER_ASKED_FOR };

/* Queues the notice; or says why not, in words for the log. With a strong proof there is no limit.
 */
const char *tell_author(struct list *list, const struct actor *author, struct notice notice,
                        enum answer answer);

#endif
