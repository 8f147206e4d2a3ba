/*
 * What comes back to list-return-TAG@. The tag is pTOKEN for a probe, NUMBER-bob=example.org, a
 * hash of the recipient, or just NUMBER- if the report itself must say who is meant.
 */

#ifndef LL_ACTIONS_RETURNS_H
#define LL_ACTIONS_RETURNS_H

#include "base/slice.h"
#include "list/list.h"
#include "mail/bounce.h"
#include "mail/complaint.h"

/* The failures are those of one report. What is of no consequence is only logged. */
void returns_note(struct list *list, struct slice tag, const struct failure *failures);

void returns_note_complaint(struct list *list, struct slice tag, struct complaint complaint);

/* For a recipient whom our own MTA has refused. */
void returns_note_refusal(struct list *list, struct slice tag, const struct failure *failure);

#endif
