/* The commands undo, settext, credential, forget and remove. */

#ifndef LL_COMMAND_UPKEEP_H
#define LL_COMMAND_UPKEEP_H

#include "base/slice.h"
#include "command/script.h"
#include "command/session.h"

bool upkeep_fits_id(struct slice arguments);
bool upkeep_fits_text(struct slice arguments); /* the name of one, or nothing */
bool upkeep_fits_credential(struct slice arguments);
bool upkeep_fits_address(struct slice arguments);
bool upkeep_fits_number(struct slice arguments);

void upkeep_undo(struct session *session, const struct item *item);
void upkeep_settext(struct session *session, const struct item *item);
void upkeep_credential(struct session *session, const struct item *item);
void upkeep_forget(struct session *session, const struct item *item);
void upkeep_remove(struct session *session, const struct item *item);

#endif
