/* Giving subscribers credentials, and taking them away. */

#ifndef LL_ACTIONS_ENROL_H
#define LL_ACTIONS_ENROL_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"

/* Stores what a plugin has made. It replaces the credential that they had for that method. */
struct outcome enrol_grant(struct list *list, const struct actor *actor, const char *address,
                           const char *method, struct slice answer);

/* With no method, takes all. It is an error if there is none to take. */
struct outcome enrol_withdraw(struct list *list, const struct actor *actor, const char *address,
                              const char *method);

/* Making a secret takes milliseconds, so for many newcomers that is done before the lock. */
struct stock {
    struct map answers; /* the plugin's, by method and address */
    unsigned made_late;
    bool is_rehearsal; /* nothing will be kept, so nothing need be made */
};

/* For someone who will be subscribed, and told. */
void enrol_prepare(struct list *list, struct stock *stock, const char *address);

/*
 * Gives a new subscriber the credential that auth.mechanism names, and gives the secret to tell
 * them. If they will be told nothing, no secret is made. Only a few can do without a stock.
 */
struct outcome enrol_newcomer(struct list *list, struct stock *stock, struct slice address,
                              bool will_be_told, struct slice *secret);

/*
 * Makes a credential of a standard method, and mails any secret to its holder alone. For an
 * administrator it only renews one that they have.
 */
struct outcome enrol_issue(struct list *list, const struct actor *actor, struct stock *stock,
                           const char *address, const char *method);

/* Stores the password that a member has chosen, as plugin_choose has hashed it, and tells them. */
struct outcome enrol_choose(struct list *list, const struct actor *actor, struct slice answer);

/* Takes back a credential that was only just given, and tells its holder. */
struct outcome enrol_recall(struct list *list, const struct actor *actor, const char *address,
                            const char *method);

/* Removes the credentials and aliases of those whose line someone has deleted by hand. */
void enrol_remove_orphans(struct list *list);

#endif
