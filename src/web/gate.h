/* Letting a visitor in, and changing the list in their name. */

#ifndef LL_WEB_GATE_H
#define LL_WEB_GATE_H

#include "actions/actor.h"
#include "web/visit.h"

enum { GATE_PATIENCE_SECONDS = 5 };

/* Unless they may do this, shows why not or asks them to sign in. */
void gate_require(struct visit *visit, enum deed deed);

/* Begins a transaction, and looks at their rights again. A busy list ends the visit. */
void gate_lock(struct visit *visit);

/* Commits, offers to undo that, and sets going the mail and whatever else must follow. */
void gate_commit(struct visit *visit);

/*
 * For a stranger's form that names an address. A client may send only so many; and the answer
 * takes as long, whatever the list knows of that address.
 */
void gate_admit_stranger(struct visit *visit);
void gate_commit_discreetly(struct visit *visit);

#endif
