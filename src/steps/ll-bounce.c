/* ll-bounce: take note of mail that could not be delivered. */

#include "actions/probe.h"
#include "base/address.h"
#include "base/limit.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/addresses.h"
#include "list/list.h"
#include "list/open.h"
#include "list/subscriber.h"
#include "mail/bounce.h"
#include "mail/message.h"
#include "send/verp.h"
#include "steps/step.h"
#include "store/table.h"

static const struct program program = {
    .name = "ll-bounce",
    .usage = "DIR | --explain",
    .help = "Notes a failure against the subscriber whom the return address in DEFAULT names.\n\n"
            "  --explain  only print \"counts\" or \"ignored\" for the message, and why\n",
    .options = "explain",
    .least = 0,
    .most = 1,
};

static _Noreturn void explain(const struct failure *failure)
{
    for (; failure->why; failure++)
        output_print("%s\n%s%s%s\n", failure->counts ? "counts" : "ignored", failure->recipient,
                     *failure->recipient ? ": " : "", failure->why);
    program_exit(0);
}

/* Only long addresses have a short form, so few are hashed. */
static const char *find_by_hash(struct list *list, struct slice hash)
{
    size_t room = verp_room(slice_of(list_address(list, "return-9999999999")));
    struct table_cursor cursor = table_start(list->subscribers);
    for (struct subscriber one; subscriber_next(&cursor, &one);)
        if (address_ascii(one.address).len > room && slice_is_nocase(hash, verp_hash(one.address)))
            return text_string(one.address);
    return NULL;
}

/* The wildcard is pTOKEN for a probe, HASH, NUMBER-bob=example.org, or NUMBER- from qmail itself.
 */
static void note(struct list *list, struct slice wildcard, const struct failure *failure)
{
    struct slice tag = slice_of(text_lower(slice_cut(&wildcard, '-')));
    if (tag.len == 1 + TOKEN_LENGTH && slice_skip(&tag, "p")) {
        if (failure->counts)
            probe_bounced(list, tag, failure->why);
        return;
    }
    const char *recipient =
        token_is_valid(tag) ? find_by_hash(list, tag) : verp_recipient(wildcard);
    if (recipient) {
        if (failure->counts)
            probe_note_failure(list, slice_of(recipient), failure->why);
        return;
    }
    for (; failure->why; failure++)
        if (failure->counts)
            probe_note_failure(list, slice_of(failure->recipient), failure->why);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    bool explaining = program_option(&step.arguments, "explain");
    if (!step.list && !explaining)
        program_misuse("too few arguments");
    if (!step.list)
        step.message = message_read(LIMIT_MESSAGE);
    const struct failure *failure = bounce_read(&step.message);
    if (explaining)
        explain(failure);

    list_begin(step.list, "", "bounce");
    note(step.list, slice_of(text_or_empty(step.delivery.wildcard)), failure);
    step_finish(&step, 0);
}
