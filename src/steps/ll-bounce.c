/* ll-bounce: take note of mail that could not be delivered. */

#include "actions/probe.h"
#include "base/process.h"
#include "base/token.h"
#include "mail/bounce.h"
#include "send/verp.h"
#include "steps/step.h"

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
static const char *find_by_hash(struct transaction *txn, struct slice hash)
{
    size_t room = verp_room(slice_of(list_address(txn->list, "return-9999999999")));
    struct table_cursor cursor = table_start(&txn->subscribers);
    for (struct subscriber one; subscriber_next(&cursor, &one);)
        if (address_ascii(one.address).len > room && slice_is(hash, verp_hash(one.address)))
            return text_string(one.address);
    return NULL;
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

    /* DEFAULT is pTOKEN for a probe, HASH, NUMBER-bob=example.org, or NUMBER- from qmail itself. */
    struct slice rest = slice_of(process_variable("DEFAULT")),
                 tag = slice_of(text_lower(slice_cut(&rest, '-')));
    struct transaction *txn = transaction_begin(step.list, "", "bounce");
    const char *recipient = token_is_valid(tag) ? find_by_hash(txn, tag) : verp_recipient(rest);
    if (tag.len == 1 + TOKEN_LENGTH && slice_skip(&tag, "p")) {
        if (failure->counts)
            probe_bounced(txn, tag, failure->why);
    } else if (recipient) {
        if (failure->counts)
            probe_note_failure(txn, slice_of(recipient), failure->why);
    } else {
        for (; failure->why; failure++)
            if (failure->counts)
                probe_note_failure(txn, slice_of(failure->recipient), failure->why);
    }
    step_finish(&step, txn, 0);
}
