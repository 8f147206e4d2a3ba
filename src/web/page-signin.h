/* Signing in and out. */

#ifndef LL_WEB_PAGE_SIGNIN_H
#define LL_WEB_PAGE_SIGNIN_H

#include "web/visit.h"

/* The form, which has a link mailed or takes a password or a one-time password. */
void signin_show(struct visit *visit);
void signin_act(struct visit *visit);

/* That link. Only the button on its page spends it, since mail filters open links. */
void link_show(struct visit *visit);
void link_act(struct visit *visit);

void signout_act(struct visit *visit);

#endif
