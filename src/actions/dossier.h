/* Telling members what the list has about them, in sentences and in its language. */

#ifndef LL_ACTIONS_DOSSIER_H
#define LL_ACTIONS_DOSSIER_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* Their settings. */
struct slice dossier_settings(struct list *list, const char *address);

/* All the rest, as a mail to them that encloses their posts. This is slow, and needs no lock. */
struct outcome dossier_export(struct list *list, const struct actor *actor, struct slice *mail);

#endif
