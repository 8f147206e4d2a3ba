/*
 * A signature shows who wrote a text, not that they meant it for this address of this list: a
 * signed post may quote a stranger's "> unsubscribe ...".
 */

#ifndef LL_COMMAND_INTENT_H
#define LL_COMMAND_INTENT_H

#include "actions/outcome.h"
#include "command/script.h"
#include "list/list.h"

struct signing {
    const char *signer;
    const char *to;        /* the signed recipients, between spaces */
    const char *extension; /* at which it has arrived; NULL if that is not known */
    const char *also;      /* another extension that it may name; or NULL */
    bool is_prose;         /* so nothing in it is a command */
};

/* Refuses a signed message that must not be acted on. */
struct outcome intent_check(const struct list *list, struct signing signing,
                            const struct script *script);

#endif
