/*
 * What is known of one delivery: the MTA's variables, and those that steps set for later ones.
 * lancelot(7) says what each means. NULL is unset.
 */

#ifndef LL_CHAIN_DELIVERY_H
#define LL_CHAIN_DELIVERY_H

#include "base/slice.h"
#include "base/text.h"

struct delivery {
    const char *sender, *recipient, *local, *host, *extension;
    const char *wildcard; /* DEFAULT */
    const char *delivered_to_line, *return_path_line, *from_line;

    const char *id, *line;
    const char *user, *method, *level, *note, *signed_to;
    const char *altered, *unasked;
    const char *confirmed, *approved;
    const char *results;
};

struct delivery delivery_from_environment(void);

/* Our own environment, with these variables as the delivery has them. */
const char *const *delivery_environment(const struct delivery *delivery);

/* As fields of a record, and back. */
void delivery_save(stralloc *record, const struct delivery *delivery);
struct delivery delivery_load(struct slice record);

/* Makes the three header lines from the sender and the recipient. */
void delivery_set_lines(struct delivery *delivery);

#endif
