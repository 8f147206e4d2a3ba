/* The commands rule, norule, ban and unban. */

#ifndef LL_COMMAND_RULECHANGE_H
#define LL_COMMAND_RULECHANGE_H

#include "base/slice.h"
#include "command/script.h"
#include "command/session.h"

void rulechange_add(struct session *session, const struct item *item);
void rulechange_remove(struct session *session, const struct item *item);
void rulechange_ban(struct session *session, const struct item *item);
void rulechange_unban(struct session *session, const struct item *item);

bool rulechange_fits(struct slice arguments);
bool rulechange_fits_removal(struct slice arguments);

/* Whether a line that does not fit was meant as such a command, and so deserves an error. */
bool rulechange_is_attempt(struct slice word, struct slice arguments);

#endif
