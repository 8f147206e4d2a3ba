/* A report is the results of an administrator's message. It is kept until the reply is queued. */

#ifndef LL_NOTICE_REPORT_H
#define LL_NOTICE_REPORT_H

#include "base/address.h"
#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

/* Stores the results with all that the reply needs, the settings of this moment included. */
void report_store(struct list *list, const char *id, struct person admin,
                  const struct message *request, struct slice results);

/* The stored results; empty once the reply has been queued. */
struct slice report_results(const struct list *list, const char *id);

/* Queues the reply, if it is still owed. Results that are given replace the stored ones. */
void report_queue(struct list *list, const char *id, const struct slice *results);

#endif
