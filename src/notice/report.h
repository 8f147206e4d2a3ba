/* A report is the results of an administrator's message. It is kept until the reply is queued. */

#ifndef LL_NOTICE_REPORT_H
#define LL_NOTICE_REPORT_H

#include "base/address.h"
#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

struct report {
    struct person to;
    const char *from;                 /* the extension that answers to the reply go to */
    const char *subject, *message_id; /* of the request */
    struct slice results;
    const char *note;   /* from the method, such as the next one-time password's number; or NULL */
    const char *change; /* the ID by which it can be undone; or NULL */
};

/* Stores it with the settings of this moment, which the reply must follow. */
void report_store(struct list *list, const char *id, struct report report);

/* The stored results; empty once the reply has been queued. */
struct slice report_results(const struct list *list, const char *id);

/* Queues the reply, if it is still owed. Results that are given replace the stored ones. */
void report_queue(struct list *list, const char *id, const struct slice *results);

#endif
