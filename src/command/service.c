/* Members serve themselves. */

#include "command/service.h"

#include "actions/confirmation.h"
#include "actions/dossier.h"
#include "actions/enrol.h"
#include "actions/erasure.h"
#include "actions/hold.h"
#include "actions/member.h"
#include "actions/moving.h"
#include "actions/options.h"
#include "actions/reading.h"
#include "actions/request.h"
#include "auth/plugin.h"
#include "base/address.h"
#include "base/date.h"
#include "base/text.h"
#include "chain/delivery.h"
#include "list/flags.h"
#include "list/quota.h"
#include "list/rule.h"
#include "list/rules.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "send/outbox.h"
#include "store/table.h"

enum { USUAL_INDEX = 20, LONGEST_INDEX = 1000, ROOM_FOR_POSTS = 4 << 20 };

/* Each makes mail, or work for the list. */
static const struct quota other_addresses = {"other-addresses", 5, AN_HOUR};
static const struct quota exports = {"exports", 3, AN_HOUR};
static const struct quota posts_fetched = {"posts-fetched", 100, AN_HOUR};

struct visit {
    struct service *service;
    struct batch batch;
    stralloc answer, posts;
    size_t post_bytes;
    bool shows_settings, shows_help;
};

static struct outcome change(struct visit *visit, struct options options, const char *name,
                             const char *done, const char *detail)
{
    struct outcome outcome = member_apply(&visit->batch, SUBCHANGE, options,
                                          (struct person){visit->service->actor->address, name});
    visit->shows_settings = true;
    return outcome_failed(outcome) ? outcome : outcome_done(done, detail);
}

static struct outcome set_option(struct visit *visit, const struct wish *wish)
{
    struct options options = {0};
    const char *word = *wish->argument && !strcmp(wish->word, "nomail") ? "until" : wish->word;
    options_add(SUBCHANGE,
                slice_of(*wish->argument ? text_format("%s=%s", word, wish->argument) : word),
                &options);
    return change(visit, options, "", text_format("done-%s", word), wish->argument);
}

/* Holds the wish, and asks the address in the notice. No secret beside the wish is held. */
static struct outcome ask(struct service *service, const struct wish *wish, struct notice question)
{
    bool is_other = wish->kind != WISH_FORGET;
    const char *fields = is_other ? NEEDS_YES : NEEDS_OK QUESTION " confirm-forget\n";
    struct actor asked = *service->actor;
    struct pending pending = request_pending(
        service->list,
        (struct errand){
            {asked.address, ""}, "config", "ll-member", "--agreed", wish_describe(wish), fields});
    struct delivery *delivery = &pending.continuation.delivery;
    delivery->user = asked.address;
    delivery->method = service->method;
    delivery->level = text_format("%d", asked.level);
    asked.address = question.to.address;
    return confirmation_ask(service->list, is_other ? ASKING_OTHER_ADDRESS : ASKING_SUBSCRIBER,
                            &asked, &pending, question);
}

/* Until that address has agreed, the answer is the same whoever has it, and whether it is banned.
 */
static struct outcome ask_other_address(struct visit *visit, const struct wish *wish,
                                        const struct options *options)
{
    struct service *service = visit->service;
    const struct actor *actor = service->actor;
    struct outcome outcome = moving_check_form(service->list, options);
    if (!outcome_failed(outcome) && wish->kind == WISH_ADDRESS && actor->flags & FLAG_ADMIN)
        outcome = actor_may(service->list, actor, DEED_MOVE_ADMIN, NULL);
    if (outcome_failed(outcome))
        return outcome;
    if (address_equal(slice_of(wish->argument), slice_of(actor->address)))
        return outcome_error("address-is-yours", "");
    if (!quota_take(service->list, other_addresses, slice_of(actor->address)))
        return outcome_refused("try-later", "");
    if (rules_for_address(service->list, wish->argument).action != RULE_BAN)
        ask(service, wish,
            (struct notice){.text = text_format("confirm-%s", wish->word),
                            .to = {wish->argument, ""},
                            .subject = actor->address});
    return outcome_done("asked-other-address", wish->argument);
}

static struct outcome use_other_address(struct visit *visit, const struct wish *wish)
{
    struct options options = {.is_agreed = visit->service->is_agreed};
    *(wish->kind == WISH_ADDRESS ? &options.address : &options.alias) = wish->argument;
    if (!options.is_agreed)
        return ask_other_address(visit, wish, &options);
    struct outcome outcome =
        change(visit, options, "", options.alias ? "done-alias" : NULL, wish->argument);
    if (outcome_failed(outcome) && strcmp(outcome.phrase, "too-many-aliases") != 0)
        return outcome_refused("address-unusable", wish->argument);
    return outcome;
}

static struct outcome show_index(struct visit *visit, const struct wish *wish)
{
    int64_t count = *wish->argument ? slice_number(slice_of(wish->argument)) : USUAL_INDEX;
    struct slice lines = SLICE("");
    struct outcome outcome =
        reading_index(visit->service->list, visit->service->actor,
                      count < LONGEST_INDEX ? (size_t)count : LONGEST_INDEX, &lines);
    if (!lines.len)
        return outcome;
    layout_prose(&visit->answer,
                 slice_of(phrase(visit->service->list, outcome.phrase, outcome.detail)));
    text_add_format(&visit->answer, "\n%s\n", lines.s);
    return OUTCOME_DONE;
}

/* A large post goes as it is, since the MTA might not take it with our words around it. */
static struct outcome fetch_post(struct visit *visit, const struct wish *wish)
{
    struct list *list = visit->service->list;
    struct slice post, address = slice_of(visit->service->actor->address);
    struct outcome outcome =
        reading_get(list, visit->service->actor, slice_number(slice_of(wish->argument)), &post);
    if (outcome_failed(outcome))
        return outcome;
    if (!quota_take(list, posts_fetched, address))
        return outcome_refused("try-later", "");
    if (visit->post_bytes + post.len > ROOM_FOR_POSTS) {
        outbox_add(list, post, "0", &address, 1);
        return outcome_done("post-follows", wish->argument);
    }
    visit->post_bytes += post.len;
    text_add_item(&visit->posts, post);
    return outcome_done("post-enclosed", wish->argument);
}

static struct outcome send_export(struct service *service)
{
    struct slice address = slice_of(service->actor->address);
    if (!service->export.len || !quota_take(service->list, exports, address))
        return outcome_refused("try-later", "");
    outbox_add(service->list, service->export, "0", &address, 1);
    list_log(service->list, "export %s", address.s);
    return OUTCOME_DONE;
}

static struct outcome forget(struct visit *visit, const struct wish *wish)
{
    struct service *service = visit->service;
    const struct actor *actor = service->actor;
    struct outcome outcome = actor_may(service->list, actor, DEED_LEAVE, actor->address);
    if (outcome_failed(outcome))
        return outcome;
    if (service->is_confirmed) {
        outcome = erasure_order(&visit->batch, actor->address);
        return outcome_failed(outcome) ? outcome : outcome_done("done-forget", "");
    }
    outcome = ask(service, wish,
                  (struct notice){.text = "confirm-forget", .to = {actor->address, actor->name}});
    return outcome_failed(outcome) ? outcome : OUTCOME_DONE;
}

static struct outcome grant(struct visit *visit, const struct wish *wish)
{
    struct service *service = visit->service;
    struct outcome outcome = OUTCOME_DONE;
    switch (wish->kind) {
    case WISH_SUBSCRIBE:
        outcome = outcome_done("join-already", service->actor->address);
        /* FALLTHROUGH */
    case WISH_SHOW:
    case WISH_HELP:
        visit->shows_settings = visit->shows_help = true;
        return outcome;
    case WISH_OPTION:
        return set_option(visit, wish);
    case WISH_NAME:
        return change(visit, (struct options){.noname = !*wish->argument}, wish->argument,
                      "done-name", wish->argument);
    case WISH_ADDRESS:
    case WISH_ALIAS:
        return use_other_address(visit, wish);
    case WISH_PASSWORD:
        outcome = enrol_choose(service->list, service->actor, service->password);
        return outcome_failed(outcome) ? outcome : outcome_done("done-newpassword", "");
    case WISH_INDEX:
        return show_index(visit, wish);
    case WISH_GET:
        return fetch_post(visit, wish);
    case WISH_EXPORT:
        return send_export(service);
    case WISH_FORGET:
        return forget(visit, wish);
    case WISH_UNSUBSCRIBE:
        return member_apply(&visit->batch, UNSUBSCRIBE, (struct options){0},
                            (struct person){service->actor->address, ""});
    }
    return outcome;
}

void service_prepare(struct service *service)
{
    struct list *list = service->list;
    const struct actor *actor = service->actor;
    const char *password = NULL;
    for (const struct wish *wish = service->wishes; wish->word; wish++) {
        if (wish->kind == WISH_PASSWORD && !wish->problem)
            password = wish->argument;
        if (wish->kind == WISH_EXPORT && !service->export.len &&
            quota_left(list, exports, slice_of(actor->address)))
            dossier_export(list, actor, &service->export);
    }
    bool may_choose = password && !outcome_failed(actor_may(list, actor, DEED_VOUCH, "password"));
    service->password =
        may_choose ? plugin_choose(list, actor->address, slice_of(password)) : SLICE("");
}

static void tell_outcome(struct visit *visit, const struct wish *wish, struct outcome outcome)
{
    struct list *list = visit->service->list;
    if (visit->service->hear)
        visit->service->hear(visit->service->context, outcome);
    if (!outcome.phrase)
        return;
    const char *words = phrase(list, outcome.phrase, outcome.detail);
    if (outcome_failed(outcome))
        words = text_format("%s %s", phrase(list, "not-done", wish_describe(wish)), words);
    if (outcome.status == STATUS_REFUSED)
        list_log(list, "refused %s (%s)", wish->word, outcome.phrase);
    layout_prose(&visit->answer, slice_of(words));
    text_add_char(&visit->answer, '\n');
}

struct notice service_run(struct service *service)
{
    struct list *list = service->list;
    const struct actor *actor = service->actor;
    struct visit visit = {service, .batch = {list, actor, .is_own_wish = true}};
    visit.shows_settings = visit.shows_help = !service->wishes->word;
    for (const struct wish *wish = service->wishes; wish->word; wish++) {
        visit.shows_help |= wish->problem != NULL;
        tell_outcome(&visit, wish,
                     wish->problem ? outcome_error(wish->problem, date_today())
                                   : grant(&visit, wish));
    }
    member_finish(&visit.batch);
    if (visit.shows_settings)
        text_add(&visit.answer, dossier_settings(list, actor->address));

    bool is_member = table_get(list->subscribers, slice_of(actor->address)).len;
    const char *text = visit.shows_help ? "config-help" : "config";
    if (!is_member)
        text = "config-last";
    struct notice answer = {.text = visit.answer.len ? text : NULL,
                            .to = {actor->address, actor->name},
                            .from = is_member ? "config" : NULL};
    answer.content = text_keep(&visit.answer);
    if (visit.posts.len)
        answer.posts = text_keep_array(&visit.posts, sizeof(struct slice));
    return answer;
}
