/* Holding messages and going on with them. */

#include "actions/hold.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "base/record.h"
#include "base/token.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "chain/paths.h"
#include "list/config.h"
#include "list/method.h"
#include "list/state.h"
#include "notice/texts.h"

/* For each kind, so that spam for the moderators cannot crowd out an administrator's cookie. */
enum { MOST_HELD = 1000, MOST_HELD_BYTES = 128 << 20 };

/* Unanswered questions. Anyone can cause those about joining; an administrator may need more. */
static const struct quota questions = {"question", 4}, cookies = {"cookie", 8};
static const struct quota all_requests = {"requests", 200};

static bool has_room(const struct list *list, const char *kind, size_t bytes)
{
    struct stat st;
    size_t count = 0;
    for (const char **name = file_names(list_path(list, "state/%s", kind)); *name; name++, count++)
        if (file_stat(list_path(list, "state/%s/%s", kind, *name), &st))
            bytes += (size_t)st.st_size;
    return count < MOST_HELD && bytes <= MOST_HELD_BYTES;
}

/* Returns the token, or NULL if there is no room. The record starts with the given fields. */
static const char *hold_message(struct step *step, struct transaction *txn, const char *kind,
                                const char *const *command, struct slice message,
                                const char *fields)
{
    if (!has_room(step->list, kind, message.len))
        return NULL;
    const char *token = token_random(), *directory = getcwd(NULL, 0);
    stralloc record = {0};
    process_export("LL_ID", step_id(step));
    text_add_string(&record, fields);
    record_add(&record, "author", step->author.address);
    record_add(&record, "directory",
               directory && !file_same(directory, step->list->dir) ? directory : NULL);
    free((void *)directory);
    environment_save(&record);
    for (struct slice rest = workflow_remainder(step->list, command), line;
         slice_line(&rest, &line);)
        record_add(&record, "line", text_string(line));
    record_add_body(&record, SLICE(""));
    struct output *out = transaction_stream(txn, text_format("state/%s/%s", kind, token));
    output_add(out, text_keep(&record));
    output_add(out, message);
    return token;
}

/* Whoever is being pestered with requests in their name hears nothing more, not even a refusal. */
static void count_request(struct step *step, struct transaction *txn, struct slice address)
{
    if (!quota_left(txn, &questions, address)) {
        transaction_log(
            txn, text_format("refused at %s: too many unanswered questions", step->name), "");
        step_finish(step, txn, EXIT_STOP);
    }
    if (!quota_left(txn, &all_requests, SLICE("")))
        die(EXIT_TEMPORARY, "too many requests to join or leave this hour; try again later");
    quota_use(txn, &all_requests, SLICE(""));
}

void hold_and_ask(struct step *step, struct transaction *txn, const char *kind, char **argv,
                  struct slice message, struct notice question)
{
    struct slice address = slice_of(question.to.address);
    if (step_has(step, "asked"))
        step_finish(step, txn, EXIT_STOP);
    step_finish_if_done(step, txn);
    bool is_request = !strcmp(kind, HELD_REQUEST);
    if (is_request)
        count_request(step, txn, address);
    else if (!quota_left(txn, &cookies, address))
        step_refuse(step, txn, "cookies-unanswered", "");

    const char *token = hold_message(step, txn, kind, (const char *const *)argv, message,
                                     question.as_comments ? "needs-ok yes\n" : "");
    if (!token)
        step_refuse(step, txn, "hold-full", "");
    question.from = text_format("confirm-%s", token);
    question.in_reply_to = message_id(&step->message);
    question.who = list_address(step->list, question.from);
    notice_queue(txn, &question);
    quota_use(txn, is_request ? &questions : &cookies, address);
    transaction_log(txn, text_format("held at %s until confirmed", step->name), "");
    step_record(step, txn, "asked");
    step_finish(step, txn, EXIT_STOP);
}

const char *hold_words(const struct list *list, const char *what)
{
    return phrase(list, what && !strcmp(what, "join") ? "held-join" : "held-post", "");
}

void hold_for_moderators(struct step *step, struct transaction *txn, const char *const *command,
                         const char *what)
{
    if (step_has(step, "held"))
        step_finish(step, txn, EXIT_STOP);
    const char *token = hold_message(step, txn, HELD_MODERATION, command, step->message.raw,
                                     text_format("what %s\n", what));
    struct notice notice = {.text = text_format("moderate-%s", what), .as_comments = true};
    notice.from = token ? text_format("moderate-%s", token) : NULL;
    notice.detail =
        phrase(step->list,
               config_number(step->list, "moderate.minlevel") > LEVEL_COOKIE ? "moderate-with-proof"
                                                                             : "moderate-plainly",
               "");
    notice.who = *step->author.address ? step->author.address : "?";
    notice.subject = header_decode(header_get(step->message.header, "Subject"));
    notice.enclosure = step->message.raw;
    if (!token || !notice_queue_for_admins(txn, notice)) {
        transaction_reset(txn);
        step_refuse(step, txn, token ? "no-moderator" : "hold-full", "");
    }
    step_tell(step, txn, (struct notice){.text = "held", .subject = hold_words(step->list, what)});
    transaction_log(txn, text_format("held at %s for the moderators", step->name), "");
    step_record(step, txn, "held");
    step_finish(step, txn, EXIT_STOP);
}

bool hold_is_confirmed(const struct step *step)
{
    return address_equal(slice_of(process_variable("LL_CONFIRMED")),
                         slice_of(step->author.address));
}

bool hold_find(const struct step *step, const char *kind, struct held *held)
{
    const char *token = text_lower(slice_of(process_variable("DEFAULT")));
    held->path = text_format("state/%s/%s", kind, token);
    return token_is_valid(slice_of(token)) &&
           file_map_path(list_path(step->list, "%s", held->path), &held->record);
}

bool hold_is_released(const struct held *held)
{
    return record_get(held->record, "released");
}

static enum fate resume(struct list *list, struct slice record)
{
    stralloc lines = {0};
    struct slice rest = record;
    for (const char *line; (line = record_next(&rest, "line"));)
        text_add_line(&lines, slice_of(line));
    const char *directory = record_get(record, "directory");
    if ((!directory || chdir(directory)) && chdir(list->dir))
        die_system("cannot go to %s", list->dir);
    /* The list may be a restored copy, which must not act on the original. */
    return dotfile_run(list, workflow_retarget(list, text_keep(&lines)), record_body(record));
}

void hold_release(struct step *step, struct transaction *txn, struct held held,
                  const char *variable, const char *value)
{
    if (!hold_is_released(&held)) {
        struct output *out = transaction_stream(txn, held.path);
        output_add(out, slice_of(text_format("released %s\n", value)));
        output_add(out, held.record);
        struct slice author = slice_of(record_string(held.record, "author"));
        quota_refill(txn, &questions, author);
        quota_refill(txn, &cookies, author);
    }
    transaction_commit(txn);
    if (file_claim(list_path(step->list, "%s", held.path)) < 0)
        die(EXIT_TEMPORARY, "another delivery is going on with this message; try again later");

    stralloc own = {0};
    step_id(step);
    environment_save(&own);
    struct slice environment = text_keep(&own);
    environment_restore(held.record);
    process_export(variable, value);
    enum fate fate = resume(step->list, held.record);
    environment_restore(environment);
    if (fate == FATE_DEFERRED)
        exit(EXIT_TEMPORARY);

    txn = step_transaction(step);
    if (fate == FATE_BOUNCED)
        transaction_log(txn, "a held message was refused by its dot-file", "");
    transaction_remove(txn, held.path);
    step_record(step, txn, "answered");
    transaction_commit(txn);
    exit(0);
}
