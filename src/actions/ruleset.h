/* Adding and removing rules. Comments, odd lines and the order in the file all stay. */

#ifndef LL_ACTIONS_RULESET_H
#define LL_ACTIONS_RULESET_H

#include "actions/actor.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/rule.h"

/* A rule with the same match is replaced. Banning an address also unsubscribes it, quietly. */
struct outcome ruleset_add(struct batch *batch, enum rule_action action, struct slice match);

/* With RULE_NONE, whatever its action. */
struct outcome ruleset_remove(struct batch *batch, enum rule_action action, struct slice match);

/* The lines that are neither empty nor comments. */
struct outcome ruleset_show(struct list *list, const struct actor *actor, struct slice *lines);

#endif
