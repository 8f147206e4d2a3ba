/* ll-credential: show, set and remove the ways in which a subscriber proves who they are. */

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/outcome.h"
#include "auth/plugin.h"
#include "base/address.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/method.h"
#include "list/open.h"
#include "list/subscriber.h"
#include "notice/texts.h"
#include "store/table.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-credential",
    .usage = "[--remove] DIR ADDRESS [METHOD [ARG...]]",
    .help = "Gives a subscriber a credential. With no METHOD, shows which they have.\n\n"
            "  none | sender | cookie\n"
            "  password                       asks twice, or reads a line from a pipe\n"
            "  skey                           prints a sheet of one-time passwords\n"
            "  skey ALGORITHM COUNT SEED OTP  takes one from a calculator\n"
            "  gpg KEYFILE                    a public key; - is standard input\n\n"
            "  --remove  take away that credential, or with no METHOD all of them\n",
    .options = "remove",
    .least = 2,
    .most = ANY_NUMBER,
};

static struct subscriber must_find(struct table *subscribers, const char *operand)
{
    struct person person;
    struct subscriber subscriber;
    if (address_parse(slice_of(operand), &person))
        die(EXIT_REFUSED, "%s: not a valid address; write it like bob@example.org", operand);
    if (!subscriber_find(subscribers, slice_of(person.address), &subscriber))
        die(EXIT_REFUSED, "%s: not subscribed; use ll-subscribe first", operand);
    return subscriber;
}

static void show(struct list *list, struct slice address)
{
    const char **method = credential_methods(list->credentials, address);
    if (!*method)
        complain("%s has no credential", address.s);
    for (; *method; method++)
        output_print("%s\n", *method);
}

static void withdraw(struct list *list, struct slice address, const char *only)
{
    struct actor actor = actor_begin_on_shell(list);
    struct outcome outcome = enrol_withdraw(list, &actor, address.s, only);
    transaction_commit(list->txn);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s has no %s%scredential", address.s, only ? only : "", only ? " " : "");
}

static void grant(struct list *list, struct subscriber subscriber, const char *method,
                  const char *const *arguments)
{
    const char *address = subscriber.address.s;
    if (!method_plugin(method))
        die(EXIT_USAGE, "%s: no such method; choose from " METHOD_NAMES ", or a plugin on PATH",
            method);
    /* The plugin may wait for a person, so the lock comes after it. */
    struct slice answer;
    int refusal = plugin_enrol(list, method, address, arguments, &answer);
    if (refusal)
        die(refusal, "%s: no %s credential was stored", address, method);
    struct actor actor = actor_begin_on_shell(list);
    struct outcome outcome = enrol_grant(list, &actor, address, method, answer);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s: %s", address, phrase_english(list, outcome.phrase, outcome.detail));
    transaction_commit(list->txn);

    output_add(output_standard(), record_body(answer));
    int level = plugin_level(method), needed = (int)config_number(list, "admin.minlevel");
    if (subscriber.flags & FLAG_ADMIN && level < needed)
        complain("note: %s is level %d, and the admin address asks for %d (admin.minlevel)", method,
                 level, needed);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **operand = arguments.operands;
    const char *method = operand[2] ? text_lower(slice_of(operand[2])) : NULL;
    struct list *list = list_open(operand[0]);
    struct subscriber subscriber = must_find(list->subscribers, operand[1]);
    if (program_option(&arguments, "remove") && arguments.count > 3)
        program_misuse("--remove takes a METHOD, but no arguments for it");
    else if (program_option(&arguments, "remove"))
        withdraw(list, subscriber.address, method);
    else if (method)
        grant(list, subscriber, method, operand + 3);
    else
        show(list, subscriber.address);
    program_exit(0);
}
