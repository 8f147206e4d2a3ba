/* The assignments in a setconfig block. */

#ifndef LL_COMMAND_ASSIGNMENT_H
#define LL_COMMAND_ASSIGNMENT_H

#include "command/script.h"
#include "command/session.h"

/* Runs those of one block that stand together, and returns how many they are. */
size_t assignment_run(struct session *session, const struct item *first, const struct item *end);

#endif
