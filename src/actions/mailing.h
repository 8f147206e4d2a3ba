/* Sending the outbox, after the commit and without the lock, and dealing with what fails. */

#ifndef LL_ACTIONS_MAILING_H
#define LL_ACTIONS_MAILING_H

#include "list/list.h"

enum scope {
    SCOPE_OWN,     /* only the mail of the list's "cause" */
    SCOPE_PASSING, /* that, and for a short while any other that is due: for a delivery */
    SCOPE_DUE,     /* all that is due, however long that takes */
    SCOPE_ALL,     /* due or not */
};

struct mailing {
    bool has_failed; /* some mail was tried in vain, and a warning has been printed */
    bool must_defer; /* mail of the list's "cause" waits, and has for less than a day */
};

struct mailing mailing_send(struct list *list, enum scope scope);

#endif
