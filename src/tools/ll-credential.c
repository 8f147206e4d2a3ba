/* ll-credential: show, set and remove the ways in which a subscriber proves who they are. */

#include "auth/plugin.h"
#include "base/program.h"
#include "base/record.h"
#include "list/config.h"
#include "list/method.h"
#include "list/state.h"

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
    struct table credentials = table_of(list, TABLE_CREDENTIALS);
    const char **method = credential_methods(&credentials, address);
    if (!*method)
        complain("%s has no credential", address.s);
    for (; *method; method++)
        output_print("%s\n", *method);
}

static void withdraw(struct list *list, struct slice address, const char *only)
{
    struct transaction *txn = transaction_begin_on_shell(list);
    bool found = false;
    for (const char **method = credential_methods(&txn->credentials, address); *method; method++) {
        if (only && strcmp(only, *method) != 0)
            continue;
        credential_store(&txn->credentials, address, *method, SLICE(""));
        transaction_log(txn, text_format("credential --remove %s %s", address.s, *method), "");
        found = true;
    }
    transaction_commit(txn);
    if (!found)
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
    struct slice answer = plugin_enrol(list, method, address, arguments);
    struct transaction *txn = transaction_begin_on_shell(list);
    must_find(&txn->subscribers, address);
    if (!plugin_store(txn, method, address, answer))
        die(EXIT_TEMPORARY, "ll-auth-%s enrol: gave no data; see ll-auth-plugin(7)", method);
    transaction_log(txn, text_format("credential %s %s", address, method), "");
    quota_refill(txn, &(struct quota){.name = text_format("guess-%s", method)}, subscriber.address);
    transaction_commit(txn);

    output_add(output_standard(), record_body(answer));
    int level = plugin_level(method), needed = (int)config_number(list, "admin.minlevel");
    if (subscriber.flags & FLAG_ADMIN && level < needed)
        complain("note: %s is level %d, and the admin address asks for %d (admin.minlevel)", method,
                 level, needed);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **operand = arguments.operands,
               *method = operand[2] ? text_lower(slice_of(operand[2])) : NULL;
    struct list *list = list_open(operand[0]);
    struct table subscribers = table_of(list, TABLE_SUBSCRIBERS);
    struct subscriber subscriber = must_find(&subscribers, operand[1]);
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
