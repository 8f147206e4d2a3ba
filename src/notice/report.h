/* The results of an administrator's message, kept in state/reports/ until the reply has left. */

#ifndef LL_NOTICE_REPORT_H
#define LL_NOTICE_REPORT_H

#include "mail/message.h"
#include "store/transaction.h"

/* Stores the results with all that the reply needs, the settings of this moment included. */
void report_store(struct transaction *txn, const char *id, const struct subscriber *admin,
                  const struct message *request, struct slice results);

/* The stored results; empty once they have been sent. */
struct slice report_results(const struct list *list, const char *id);

/* Sends the reply, if it is still owed. Returns false, after a warning, if that cannot be now. */
bool report_send(struct list *list, const char *id);

#endif
