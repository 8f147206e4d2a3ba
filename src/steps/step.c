/* What the programs in dot-files share. */

#include "steps/step.h"

#include <stdlib.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/process.h"
#include "base/token.h"
#include "base/utf8.h"
#include "list/method.h"
#include "list/state.h"
#include "notice/report.h"
#include "notice/texts.h"
#include "send/outbox.h"

struct step step_begin(struct program program, int argc, char **argv)
{
    program.for_mta = true;
    program.verbatim = program.most == ANY_NUMBER ? 2 : 0;
    struct step step = {.name = program.name, .arguments = program_begin(&program, argc, argv)};
    if (!step.arguments.count)
        return step;
    step.next = step.arguments.operands + 1;
    step.list = list_attach(step.arguments.operands[0]);
    /* A message that has passed the limit may since have grown, by being recoded in UTF-8. */
    step.message = message_read((size_t)LIMIT_MESSAGE * (getenv("LL_ID") ? 8 : 1));
    if (!message_author(&step.message, &step.author))
        step.author = (struct person){"", ""};
    return step;
}

const char *step_id(struct step *step)
{
    const char *given = process_variable("LL_ID");
    if (!step->id && strlen(given) == 64 && slice_all(slice_of(given), DIGITS LOWER))
        step->id = text_format("%s", given);
    if (!step->id)
        step->id = token_digest(list_key(step->list), "message", step->message.raw);
    return step->id;
}

bool step_leads_to(const struct step *step, const char *program)
{
    for (const char **word = step->next; *word; word++)
        if (!strcmp(file_base(*word), program))
            return true;
    return !strcmp(step->name, program);
}

struct transaction *step_transaction(const struct step *step)
{
    const char *who =
        *process_variable("LL_USER") ? process_variable("LL_USER") : step->author.address;
    if (!*who)
        who = text_string(utf8_fit(slice_of(process_variable("SENDER")), LIMIT_ADDRESS));
    return transaction_begin(step->list, who, text_format("%s", process_variable("LL_METHOD")));
}

/* ll-auth serves several addresses, which differ in what it guards; others differ in DEFAULT. */
static const char *receipt_name(const struct step *step, const char *program, const char *done)
{
    const char *guarded = !strcmp(program, "ll-auth") ? file_base(*step->next) : "";
    const char *what = text_format("%s %s %s %s", program, guarded,
                                   text_lower(slice_of(process_variable("DEFAULT"))), done);
    return token_keyed(SLICE(""), "receipt", slice_of(what));
}

static bool chain_has(struct step *step, const char *program, const char *done)
{
    return step_leads_to(step, program) &&
           receipt_exists(step->list, receipt_name(step, program, done), step_id(step));
}

bool step_has(struct step *step, const char *done)
{
    return chain_has(step, step->name, done);
}

void step_record(struct step *step, struct transaction *txn, const char *done)
{
    receipt_write(txn, receipt_name(step, step->name, done), step_id(step));
}

/* What ll-auth has found; -1 if it has not run. */
static int64_t proven_level(void)
{
    return slice_number(slice_of(process_variable("LL_LEVEL")));
}

bool step_tell(const struct step *step, struct transaction *txn, struct notice notice)
{
    /* Forged mail from strangers must not use up the notices that subscribers need. */
    static const struct quota each = {"notice", 5}, subscribers = {"subscriber-notices", 60},
                              strangers = {"stranger-notices", 20};
    struct slice address = slice_of(step->author.address);
    struct subscriber known;
    bool subscribed = subscriber_find(&txn->subscribers, address, &known);
    const struct quota *all = subscribed ? &subscribers : &strangers;
    if (!address.len || list_owns(step->list, address))
        return false;
    if (proven_level() <= LEVEL_COOKIE) { /* it may be forged */
        if (!quota_left(txn, &each, address) || !quota_left(txn, all, SLICE("")))
            return false;
        quota_use(txn, &each, address);
        quota_use(txn, all, SLICE(""));
    }
    notice.to = subscribed ? (struct person){known.address.s, known.name.s}
                           : (struct person){address.s, ""};
    notice.in_reply_to = message_id(&step->message);
    notice_queue(txn, &notice);
    return true;
}

void step_finish_if_done(struct step *step, struct transaction *txn)
{
    if (!chain_has(step, "ll-admin", "ran") && !chain_has(step, "ll-post", "posted"))
        return;
    transaction_reset(txn);
    transaction_commit(txn);
    exit(report_send(step->list, step_id(step)) && outbox_flush(step->list) ? 0 : EXIT_TEMPORARY);
}

/* The extension at which a refused message can be tried again by replying; or NULL. */
static const char *second_chance(const struct step *step, const char *reason)
{
    const char *token = text_lower(slice_of(process_variable("DEFAULT")));
    if (step_leads_to(step, "ll-admin"))
        return "admin";
    if (!token_is_valid(slice_of(token)))
        return NULL;
    if (step_leads_to(step, "ll-moderate") && strcmp(reason, "already-decided") != 0)
        return text_format("moderate-%s", token);
    return !strcmp(reason, "cookie-needs-ok") ? text_format("confirm-%s", token) : NULL;
}

void step_refuse(struct step *step, struct transaction *txn, const char *reason, const char *detail)
{
    step_finish_if_done(step, txn);
    const char *words = phrase_english(step->list, reason, detail);
    complain("refused: %s", words);
    if (step_has(step, reason)) {
        transaction_reset(txn);
    } else {
        const char *again = second_chance(step, reason), *note = process_variable("LL_NOTE");
        bool is_plain = slice_starts(slice_of(words), reason); /* a site's plugin has no phrases */
        transaction_log(
            txn, text_format("refused at %s: %s", step->name, is_plain ? words : reason), "");
        struct notice refusal = {
            .text = "refused",
            .from = again,
            .as_comments = again,
            .detail = text_format("%s %s", phrase(step->list, reason, detail), note)};
        bool told = step_tell(step, txn, refusal);
        if (told || txn->files.count) /* a flood that gets no answer must not fill state/ either */
            step_record(step, txn, reason);
    }
    transaction_commit(txn);
    /* Not even this may defer: in the end the MTA would bounce the message, password and all. */
    outbox_flush(step->list);
    exit(EXIT_STOP);
}

struct subscriber step_admin(struct step *step, struct transaction *txn, int level)
{
    struct subscriber admin;
    if (proven_level() < level)
        step_refuse(step, txn, "not-authenticated", "");

    /* Checked under the lock, so that a demotion that has committed always counts. */
    if (!subscriber_find(&txn->subscribers, slice_of(process_variable("LL_USER")), &admin) ||
        !(admin.flags & FLAG_ADMIN))
        step_refuse(step, txn, "not-admin", txn->who);
    return admin;
}

void step_finish(struct step *step, struct transaction *txn, int code)
{
    transaction_commit(txn);
    exit(outbox_flush(step->list) ? code : EXIT_TEMPORARY);
}

void step_exec(struct step *step, struct slice input)
{
    process_export("LL_ID", step_id(step));
    if (!slice_equal(input, file_map(0, "the message")) && fd_move(0, file_in_memory(input)) < 0)
        die_system("cannot replace standard input");
    if (uncoe(0) < 0)
        die_system("cannot pass on standard input");
    process_exec(step->next);
}
