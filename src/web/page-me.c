/* The forms of a member's page become the wishes that a mail would have. */

#include "web/page-me.h"

#include <string.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/text.h"
#include "command/service.h"
#include "command/wish.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/list.h"
#include "list/subscriber.h"
#include "notice/notice.h"
#include "web/choices.h"
#include "web/gate.h"
#include "web/login.h"

void me_show(struct visit *visit)
{
    const struct actor *actor = &visit->login.actor;
    struct subscriber member = {slice_of(actor->address), slice_of(actor->name), actor->flags};
    choices_show(visit, &member);
    view_set(&visit->view, "self", list_url(visit->list, "me"));
    view_flag(&visit->view, "may-set-password",
              !outcome_failed(actor_may(visit->list, actor, DEED_VOUCH, "password")));
    visit_show_form(visit, "me");
}

static void add_wish(stralloc *wishes, const char *word, const char *argument)
{
    struct wish wish = wish_make(word, slice_of(argument));
    text_add_item(wishes, wish);
}

static void add_choices(stralloc *wishes, const struct visit *visit)
{
    for (const char **option = choices_changed(visit); *option; option++) {
        struct slice date = slice_of(*option);
        if (slice_skip(&date, "until="))
            add_wish(wishes, "nomail", date.s);
        else if (slice_among_nocase(date,
                                    "digest nodigest nomail mail metoo nometoo dupes nodupes"))
            add_wish(wishes, *option, "");
    }
    if (choices_new_name(visit))
        add_wish(wishes, "name", choices_new_name(visit));
}

static const struct wish *wishes_of(const struct visit *visit)
{
    stralloc wishes = {0};
    const char *word = visit_field(visit, "do");
    if (visit_does(visit, "save"))
        add_choices(&wishes, visit);
    else if (slice_among_nocase(slice_of(word), "address alias noalias newpassword"))
        add_wish(&wishes, word, visit_field(visit, "value"));
    else if (slice_among_nocase(slice_of(word), "export forget unsubscribe"))
        add_wish(&wishes, word, "");
    return text_keep_array(&wishes, sizeof(struct wish));
}

struct hearing {
    struct visit *visit;
    const struct wish *wish;
    bool has_new_password;
};

static void hear(void *context, struct outcome outcome)
{
    struct hearing *hearing = context;
    const struct wish *wish = hearing->wish++;
    if (!outcome.phrase)
        outcome.phrase = text_format("said-%s", wish->word);
    hearing->has_new_password |= wish->kind == WISH_PASSWORD && !outcome_failed(outcome);
    visit_report(hearing->visit, "", outcome);
}

void me_act(struct visit *visit)
{
    struct list *list = visit->list;
    struct login *login = &visit->login;
    struct hearing hearing = {visit, .wish = wishes_of(visit)};
    if (!hearing.wish->word) {
        visit_say(visit, "said-unchanged", "");
        return;
    }
    if (hearing.wish->kind == WISH_PASSWORD &&
        strcmp(visit_field(visit, "value"), visit_field(visit, "again")) != 0) {
        visit_report(visit, "", outcome_error("passwords-differ", ""));
        return;
    }
    struct service service = {list,         &login->actor,
                              hearing.wish, .method = login->method,
                              .hear = hear, .context = &hearing};
    service_prepare(&service);

    gate_lock(visit);
    struct notice answer = service_run(&service);
    if (hearing.has_new_password) {
        notice_queue(list, &answer);
        login_start(list, login, login->actor.address, login->method, login->actor.level);
    }
    gate_commit(visit);
}
