/* A pool of relays, as "HOST[:PORT],...". */

#ifndef LL_SEND_RELAYS_H
#define LL_SEND_RELAYS_H

#include "base/slice.h"

enum { MOST_RELAYS = 64 }; /* any more are passed over */

struct relay {
    char name[300]; /* as it was written */
    bool is_down;   /* so it is not asked again */
    char problem[400];
};

struct relays {
    struct relay relay[MOST_RELAYS];
    size_t count;
    size_t turn; /* it starts at random, so that lone mails are spread too */
};

void relays_read(struct relays *relays, const char *names);

/* Returns -1 if it cannot be reached, and it is then down. */
int relays_connect(struct relay *relay, const char *usual_port);

void relays_note(struct relay *relay, const char *problem);

/* Whether all are down; and the last problem of each. */
bool relays_are_down(const struct relays *relays);
const char *relays_problems(const struct relays *relays);

#endif
