/* ll-screen: keep mail that was meant for the admin address off the list. */

#include <stdlib.h>

#include "auth/once.h"
#include "base/address.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/change.h"
#include "command/command.h"
#include "command/script.h"
#include "mail/body.h"
#include "mail/message.h"
#include "steps/step.h"
#include "typed/answer.h"
#include "typed/lines.h"
#include "typed/secret.h"

static const struct program program = {
    .name = "ll-screen",
    .usage = "DIR PROG...",
    .help =
        "Stops a post from ll-auth that had a secret, opens with a command or only asks to leave,\n"
        "and tells its author. Otherwise runs PROG.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

static bool is_preliminary(struct slice line)
{
    struct slice rest = line, word = slice_word(&rest), secret;
    return *word.s == '#' || slice_is_nocase(line, "dryrun") || secret_in_line(line, &secret) ||
           (slice_is_nocase(word, "for") && address_is_valid(rest));
}

static bool opens_with_change(struct lines lines)
{
    struct lines opening = lines;
    struct line line;
    while (lines_next(&lines, &line) && is_preliminary(line.text))
        opening = lines;
    if (!opening.packed.len || line.origin != LINE_TYPED)
        return false;
    const struct command *command = command_in_line(line.text);
    if (!command || command->takes == TAKES_TEXT ||
        (command->run && command->takes == TAKES_NOTHING))
        return false;
    struct script script = script_parse(opening);
    return script.count && change_is_meant(&script.items[0]);
}

/* "Unsubscribe", "unsubscribe me please!" or "Bitte abmelden". */
static bool is_wish(struct slice line)
{
    bool has_verb = false;
    while (line.len) {
        struct slice word = answer_word(&line);
        if (slice_among_nocase(word, "unsubscribe subscribe abmelden anmelden"))
            has_verb = true;
        else if (!slice_among_nocase(word, "me please mich bitte"))
            return false;
    }
    return has_verb;
}

/* A wish to leave or join, with at most a word of thanks and a name below it. */
static bool is_request(const struct message *message, struct lines lines)
{
    enum { MOST_LINES = 3 };
    bool wishes = is_wish(slice_of(message_field(message, "Subject")));
    struct line line;
    for (int n = 0; answer_next(&lines, &line) && !slice_is(line.text, "--"); n++) {
        wishes |= !n && is_wish(line.text);
        if (!wishes || n == MOST_LINES)
            return false;
    }
    return wishes;
}

/* Why the post must not go to the list, as a phrase; or NULL. */
static const char *objection(const struct step *step)
{
    if (step->delivery.unasked)
        return text_format("post-has-%s", step->delivery.unasked);
    struct lines lines = lines_from_mail(body_as_typed(step->message.root));
    if (opens_with_change(lines))
        return "post-has-command";
    return is_request(&step->message, lines) ? "post-is-request" : NULL;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *reason = objection(&step);

    struct slice signatures = step_unspent_signatures(&step);
    if (!reason && !signatures.len)
        step_exec(&step, step.message.raw);

    step_lock(&step);
    once_spend(step.list, signatures);
    if (reason)
        step_refuse(&step, reason, "");
    step_exec(&step, step.message.raw);
}
