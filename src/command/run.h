/* Running a message's worth of commands. */

#ifndef LL_COMMAND_RUN_H
#define LL_COMMAND_RUN_H

#include "command/script.h"
#include "store/transaction.h"

/* Runs a script in the transaction, and returns the results as lines for the reply. */
struct slice run_script(struct transaction *txn, const char *admin, const struct script *script);

#endif
