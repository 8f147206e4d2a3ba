/* A list's page, and the other ways of joining and leaving. */

#ifndef LL_PAGE_HOME_H
#define LL_PAGE_HOME_H

#include "web/visit.h"

/* The form there only ever has a question mailed. */
void home_show(struct visit *visit);
void home_act(struct visit *visit);

/* The link in that question, and in others. */
void confirm_show(struct visit *visit);
void confirm_act(struct visit *visit);

/* The link in List-Unsubscribe: (RFC 8058). */
void leave_show(struct visit *visit);
void leave_act(struct visit *visit);

#endif
