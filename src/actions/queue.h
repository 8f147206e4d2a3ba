/* The mail that waits for the moderators: putting it there, looking at it, and telling them. */

#ifndef LL_ACTIONS_QUEUE_H
#define LL_ACTIONS_QUEUE_H

#include <time.h>

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* What a held message is. Its record starts with the field "what" and one of these. */
#define HELD_POST "post"
#define HELD_JOIN "join"
#define HELD_FOR_OWNER "owner"

/* What is said of a message in notices. Reading a large header takes time, so the caller has. */
struct envelope {
    const char *id; /* the delivery's: the same message is held only once */
    const char *subject, *message_id;
};

/*
 * Holds a message, tells the moderators now or in a summary, and tells the author. The outcome is
 * "unchanged" if it was there already.
 */
struct outcome queue_add(struct list *list, const struct actor *author,
                         const struct pending *pending, struct envelope envelope);

struct queued {
    const char *id, *what, *author, *subject;
    time_t since;
    size_t size;
    bool is_spam;
};

/* All that is undecided, the oldest first, and ended by one without an id. */
struct outcome queue_show(struct list *list, const struct actor *actor, const struct queued **all);

/* The message that is held under an id, which may be any text. */
struct outcome queue_get(struct list *list, const struct actor *actor, const char *id,
                         struct slice *message);

/* As comments, for mail. */
void queue_describe(stralloc *out, const struct list *list, const struct queued *one);

/* "message to list@example.com", or the like. */
const char *queue_what_in_words(const struct list *list, const char *what);

/* Queues a summary of what the moderators have not heard of: hourly, or daily if it is all spam. */
void queue_tell(struct list *list);

/* Whether a token is that of a summary; or either that or a held message's. */
bool queue_is_summary(const struct list *list, const char *token);
bool queue_knows_token(const struct list *list, const char *token);

#endif
