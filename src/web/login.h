/*
 * Who is visiting. Nothing is stored for that: the list's one cookie is a ticket that says how they
 * signed in, or for a stranger just a random token. Forms are tied to it either way.
 */

#ifndef LL_WEB_LOGIN_H
#define LL_WEB_LOGIN_H

#include "actions/actor.h"
#include "base/slice.h"
#include "http/cgi.h"
#include "list/list.h"

struct login {
    struct slice cookie;
    struct actor actor; /* with no address and no level, unless they are signed in */
    const char *method;
};

struct login login_read(struct list *list, const struct cgi *cgi);

/* Looks at the list again. A sign-in ends when the office or the credential behind it has. */
void login_review(struct list *list, struct login *login);

/* These have the cookie sent with the response. Ending needs a transaction. */
void login_start(struct list *list, struct login *login, const char *address, const char *method,
                 int level);
void login_end(struct list *list, struct login *login);

/* The token against forgery, for a page with a form. It gives a stranger a cookie. */
const char *login_form_token(struct list *list, struct login *login);
bool login_accepts_token(struct list *list, const struct login *login, struct slice token);

#endif
