/* The links that mail programs put after addresses, as in "a@example.org<mailto:a@example.org>". */

#ifndef LL_TYPED_LINKS_H
#define LL_TYPED_LINKS_H

#include "base/slice.h"

struct slice links_remove(struct slice line);

/*
 * Less sure, for a text that is otherwise unchanged: whether a program would have put this link,
 * which lacks its closing bracket, after it.
 */
bool links_look_added(struct slice before, struct slice link, bool is_apart);
char links_closing_bracket(char opening);

/* Whether a link is a mail filter's detour to the target. */
bool links_lead_to(struct slice link, struct slice target);

/* Whether the text starts like such a link, given what comes before it. */
bool links_start_here(struct slice before, struct slice text);

#endif
