/* Deciding on a post, and distributing it. */

#ifndef LL_ACTIONS_POST_H
#define LL_ACTIONS_POST_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/rules.h"
#include "mail/message.h"

/* "most" is the largest size that it may have; 0 for any. */
struct ruling post_judge(struct list *list, const struct actor *author, struct rule_verdict rules,
                         size_t size, int64_t most);

/* Whether a post with this identity_of, which may be NULL, has been distributed this month. */
bool post_is_repeat(const struct list *list, const char *identity);

/* The next post's number, which is then used up. */
long long post_take_number(struct list *list);

/* Who may want no copy: the author, and those in To: and Cc:. This needs no lock. */
struct map post_spared(const struct list *list, const struct message *message);

struct post {
    struct slice bare; /* from outgoing_prepare */
    long long number;  /* that it will most likely get */
    struct slice text; /* with the Archived-At: for that number, if the list has pages */
};

/* Before the lock, since a post may be large: see draft.h. */
struct post post_prepare(struct list *list, struct slice bare);

/* Queues it, archives it and keeps it for the digest. */
void post_distribute(struct list *list, struct post prepared, const char *identity,
                     const struct map *spared);

#endif
