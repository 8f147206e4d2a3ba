/* ll-screen: keep mail that was meant for the admin address off the list. */

#include <stdlib.h>

#include "auth/plugin.h"
#include "auth/proof.h"
#include "base/process.h"
#include "command/command.h"
#include "mail/body.h"
#include "typed/answer.h"
#include "typed/secret.h"

static const struct program program = {
    .name = "ll-screen",
    .usage = "DIR PROG...",
    .help =
        "Stops a post from ll-auth that had a secret, opens with a command or only asks to leave,\n"
        "and tells its author. Otherwise runs PROG. Either way, it spends the post's signatures.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

static bool is_preliminary(struct slice line)
{
    struct slice rest = line, word = slice_word(&rest), secret;
    return *word.s == '#' || slice_is(line, "dryrun") || secret_in_line(line, &secret) ||
           (slice_is(word, "for") && address_is_valid(rest));
}

static bool opens_with_change(struct mended lines)
{
    struct mended opening = lines;
    struct line line;
    while (mend_next(&lines, &line) && is_preliminary(line.text))
        opening = lines;
    if (!opening.packed.len || line.origin != LINE_TYPED)
        return false;
    const struct command *command = command_find(slice_word(&line.text));
    if (!command || command->takes == TAKES_TEXT ||
        (command->run && command->takes == TAKES_NOTHING))
        return false;
    struct script script = script_parse(opening);
    return script.count && command_would_change(&script.items[0]);
}

/* "Unsubscribe", "unsubscribe me please!" or "Bitte abmelden". */
static bool is_wish(struct slice line)
{
    bool has_verb = false;
    while (line.len) {
        struct slice word = answer_word(&line);
        if (slice_is_one_of(word, "unsubscribe subscribe abmelden anmelden"))
            has_verb = true;
        else if (!slice_is_one_of(word, "me please mich bitte"))
            return false;
    }
    return has_verb;
}

/* A wish to leave or join, with at most a word of thanks and a name below it. */
static bool is_request(const struct message *message, struct mended lines)
{
    enum { MOST_LINES = 3 };
    bool wishes = is_wish(slice_of(header_decode(header_get(message->header, "Subject"))));
    struct line line;
    for (int n = 0; answer_next(&lines, &line) && !slice_is(line.text, "--"); n++) {
        wishes |= !n && is_wish(line.text);
        if (!wishes || n == MOST_LINES)
            return false;
    }
    return wishes;
}

static bool may_be_signed(const struct message *message)
{
    for (const struct part *part = message->root; part; part = part->following)
        if (part_is(part, "application/pgp") ||
            (!part->child && slice_find(part_bytes(part), SLICE("-----BEGIN"))))
            return true;
    return false;
}

/* Every subscriber will get these signatures, and could send them on to the admin address. */
static void spend_signatures(const struct step *step, struct transaction *txn)
{
    struct credential credential;
    struct table_cursor cursor = table_start(&txn->credentials);
    for (struct slice row; table_next(&cursor, &row);)
        if (!row_read_credential(row, &credential) && slice_is(credential.method, "gpg")) {
            proof_spend(txn, plugin_survey(step->list, "gpg", step->message.raw));
            return;
        }
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    if (may_be_signed(&step.message))
        spend_signatures(&step, txn);
    if (getenv("LL_UNASKED"))
        step_refuse(&step, txn, text_format("post-has-%s", process_variable("LL_UNASKED")), "");
    struct mended lines = mend_mail(body_as_typed(step.message.root));
    if (opens_with_change(lines))
        step_refuse(&step, txn, "post-has-command", "");
    if (is_request(&step.message, lines))
        step_refuse(&step, txn, "post-is-request", "");
    transaction_commit(txn);
    step_exec(&step, step.message.raw);
}
