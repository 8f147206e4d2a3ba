/*
 * The file "rules". Their order does not matter: the strictest that matches wins. A line that
 * makes no sense is skipped, and ll-check reports it.
 */

#ifndef LL_LIST_RULES_H
#define LL_LIST_RULES_H

#include "base/slice.h"
#include "list/list.h"
#include "list/rule.h"
#include "mail/message.h"

#define RULES_NAME "rules"

struct rule_verdict {
    enum rule_action action;
    const char *rule; /* as a line, for the log */
};

/* The text as the transaction would leave it. */
struct slice rules_text(struct list *list);

/* They are read once. After a change, this has them read again. */
void rules_forget(struct list *list);

struct rule_verdict rules_for_address(struct list *list, const char *address);

/* For all its authors, and its fields. This may take a while, and needs no lock. */
struct rule_verdict rules_for_message(struct list *list, const struct message *message);

#endif
