/* ll-guard: stop bounces, automatic mail and loops, without an answer. */

#include <stdlib.h>

#include "actions/trouble.h"
#include "base/address.h"
#include "base/error.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/ticket.h"
#include "mail/complaint.h"
#include "mail/header.h"
#include "mail/message.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/answer.h"

static const struct program program = {
    .name = "ll-guard",
    .usage = "[--generated] DIR",
    .help =
        "Ends the dot-file if the message is a bounce, automatic mail or the list's own.\n\n"
        "  --generated  let mail from programs and other lists pass; automatic replies never do\n",
    .options = "generated",
    .least = 1,
    .most = 1,
};

static bool is_own(const struct step *step, struct slice sender)
{
    struct slice own = slice_of(list_address(step->list, "")), header = step->message.header;
    const char *id = text_format("<%s>", list_id(step->list));
    for (struct field field; header_next(&header, &field);)
        if ((slice_is_nocase(field.name, "X-Loop") && address_equal(field.value, own)) ||
            (slice_is_nocase(field.name, "List-Id") && slice_find_nocase(field.value, id)))
            return true;
    /* An announcement may well be From: the list's address, but never be returned to it. */
    const char *extension = list_extension(step->list, sender);
    return list_owns(step->list, sender) && slice_starts_nocase(slice_of(extension), "return");
}

#define WORDS_TO_LEAVE                                                                             \
    "unsubscribe unsubscribed unsubscription leave remove abmelden abbestellen austragen"

/* An Unsubscribe button may mark its mail as an automatic reply, but it answers nothing. */
static bool is_button(const struct step *step)
{
    struct slice header = step->message.header, subject = slice_of(step->subject);
    const char *extension = step_extension(step);
    if (!extension || !slice_among_nocase(slice_of(extension), "unsubscribe leave"))
        return false;
    if (ticket_in_subject(step->list, step->subject))
        return true;
    if (!step_author(step).is_subscribed)
        return false;
    if (header_has(header, "X-Apple-Unsubscribe"))
        return true;
    /* "Unsubscribe: list" is one, but "Automatic reply: unsubscribe" is not. */
    if (slice_find_char(subject, ':'))
        return slice_among_nocase(slice_trim(slice_cut(&subject, ':')), WORDS_TO_LEAVE);
    return answer_asks_for(&step->message, WORDS_TO_LEAVE);
}

static const char *objection(const struct step *step, struct slice sender, bool generated_is_fine)
{
    struct slice header = step->message.header;
    struct slice automatic = header_word(header_get(header, "Auto-Submitted"));
    struct slice precedence = header_word(header_get(header, "Precedence"));
    if (slice_is_nocase(address_local(sender), "MAILER-DAEMON") ||
        slice_is_nocase(address_local(slice_of(step->author.address)), "MAILER-DAEMON") ||
        part_is(step->message.root, "multipart/report") ||
        ((!sender.len || slice_among_nocase(sender, "#@[] <>")) && !is_button(step)))
        return "a bounce or a report";
    if (is_own(step, sender))
        return "the list's own mail, come back";
    if (is_button(step))
        return NULL;
    if ((automatic.len && !slice_among_nocase(automatic, "no auto-generated")) ||
        slice_among_nocase(precedence, "junk auto_reply") || header_has(header, "X-Autoreply") ||
        header_has(header, "X-Autorespond") ||
        (header_has(header, "X-MS-Exchange-Inbox-Rules-Loop") &&
         slice_is_nocase(automatic, "auto-generated")))
        return "an automatic reply";
    /* Exchange calls its out-of-office replies generated; a program's report answers nothing. */
    if (slice_is_nocase(automatic, "auto-generated") && header_has(header, "In-Reply-To") &&
        slice_is_nocase(header_get(header, "X-Auto-Response-Suppress"), "All") &&
        header_has(header, "Thread-Index"))
        return "an automatic reply";
    if (!generated_is_fine && (slice_is_nocase(automatic, "auto-generated") ||
                               slice_among_nocase(precedence, "bulk list") ||
                               header_has(header, "List-Id") || header_has(header, "Mailing-List")))
        return "mail from a program or a list";
    return NULL;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    if (!step.delivery.sender)
        program_misuse("SENDER is not set; it must hold the envelope sender");
    const char *why = objection(&step, slice_of(step.delivery.sender),
                                program_option(&step.arguments, "generated"));
    struct complaint complaint;
    bool is_complaint = complaint_read(&step.message, &complaint);
    if (!why && !is_complaint)
        return 0;

    step_lock(&step);
    if (is_complaint)
        trouble_note_complaint(step.list, &complaint);
    else
        step_log(&step, text_format("dropped at %s: %s", step.name, why), "");
    transaction_commit(step.list->txn);
    die(EXIT_STOP, "dropped: %s", why ? why : "a complaint");
}
