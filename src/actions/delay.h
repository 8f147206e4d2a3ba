/* What is known of an outbox file that has failed, and when it is to be tried again. */

#ifndef LL_ACTIONS_DELAY_H
#define LL_ACTIONS_DELAY_H

#include <time.h>

#include "list/list.h"

struct delay {
    int64_t tries; /* 0 if it has never failed */
    const char *problem;
    const char *transport; /* mail.transport at the last try */
    bool was_down;         /* the MTA as a whole */
    bool has_stalled;
    bool is_logged;
    bool is_told; /* the administrators have heard of it */
    time_t since; /* seconds since the last try */
};

struct delay delay_read(const struct list *list, const char *name);

/* As part of the transaction. */
void delay_write(struct list *list, const char *name, struct delay delay);

/* "mta_is_up" says that it has just taken other mail. */
bool delay_is_over(const struct list *list, const char *name, struct delay delay, bool mta_is_up);

#endif
