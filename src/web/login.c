/* Sessions. */

#include "web/login.h"

#include <string.h>

#include "base/limit.h"
#include "base/text.h"
#include "base/token.h"
#include "http/response.h"
#include "list/addresses.h"
#include "list/credential.h"
#include "list/departures.h"
#include "list/flags.h"
#include "list/state.h"
#include "list/ticket.h"

#define PURPOSE "session"

enum { LIFE = 12 * HOUR };

/* Lists that share a host, or lie one below the other, do not disturb each other. */
static const char *cookie_name(struct list *list)
{
    return text_format("ll-%.8s", token_keyed(state_key(list), "cookie", SLICE("")));
}

static void set_cookie(struct list *list, struct login *login, const char *value)
{
    struct slice path = slice_of(list_url(list, ""));
    for (int slashes = 0; slashes < 3; slashes++)
        slice_cut(&path, '/');
    response_field("Set-Cookie",
                   text_format("%s=%s; Path=/%.*s; Secure; HttpOnly; SameSite=Lax",
                               cookie_name(list), value, SLICE_ARG(slice_trim_end(path, "/"))));
    login->cookie = slice_of(value);
    login_review(list, login);
}

/* What a sign-in rests on. Using up one-time passwords does not change their sheet. */
static const char *basis_of(struct list *list, const struct actor *actor, const char *method)
{
    struct slice data = credential_data(list->credentials, slice_of(actor->address), method);
    if (!strcmp(method, "skey")) {
        slice_word(&data);
        slice_word(&data);
        data = slice_word(&data);
    }
    const char *office = flags_write(actor->flags & FLAGS_OF_OFFICE);
    return token_keyed(state_key(list), "basis",
                       slice_of(text_format("%s %.*s", office, SLICE_ARG(data))));
}

void login_review(struct list *list, struct login *login)
{
    login->actor = (struct actor){"", CHANNEL_WEB, .name = ""};
    login->method = "";
    struct ticket ticket;
    if (!ticket_read(list, PURPOSE, login->cookie, &ticket) ||
        !ticket_is_current(list, &ticket, LIFE) || ticket_is_spent(list, &ticket) ||
        !departures_has_kept_office(list, ticket.address, ticket.made))
        return;

    struct slice note = slice_of(ticket.note);
    const char *method = text_string(slice_word(&note));
    struct actor actor = actor_on_web(list, ticket.address, (int)slice_number(slice_word(&note)));
    if (!slice_is(note, basis_of(list, &actor, method)))
        return;
    actor.is_unofficial = !credential_data(list->credentials, slice_of(actor.address), method).len;
    login->actor = actor;
    login->method = method;
}

struct login login_read(struct list *list, const struct cgi *cgi)
{
    struct login login = {.cookie = cgi_cookie(cgi, cookie_name(list))};
    login_review(list, &login);
    return login;
}

void login_start(struct list *list, struct login *login, const char *address, const char *method,
                 int level)
{
    struct actor actor = actor_on_web(list, address, level);
    const char *note = text_format("%s %d %s", method, level, basis_of(list, &actor, method));
    set_cookie(list, login, ticket_make(list, PURPOSE, slice_of(actor.address), note));
}

void login_end(struct list *list, struct login *login)
{
    struct ticket ticket;
    if (login->actor.is_subscribed && ticket_read(list, PURPOSE, login->cookie, &ticket))
        ticket_spend(list, &ticket);
    set_cookie(list, login, token_random());
}

/* The salt keeps a page's compressed size from giving the token away. */
static const char *token_for(struct list *list, struct slice cookie, struct slice salt)
{
    const char *both = text_format("%.*s %.*s", SLICE_ARG(salt), SLICE_ARG(cookie));
    return text_format("%.*s%s", SLICE_ARG(salt),
                       token_keyed(state_key(list), "form", slice_of(both)));
}

const char *login_form_token(struct list *list, struct login *login)
{
    if (!login->cookie.len)
        set_cookie(list, login, token_random());
    return token_for(list, login->cookie, slice_of(token_random()));
}

bool login_accepts_token(struct list *list, const struct login *login, struct slice token)
{
    return login->cookie.len &&
           token_equal(token,
                       slice_of(token_for(list, login->cookie, slice_upto(token, TOKEN_LENGTH))));
}
