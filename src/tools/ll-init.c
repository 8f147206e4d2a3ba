/* ll-init: create a list. */

#include <pwd.h>
#include <unistd.h>

#include "base/address.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/parameter.h"
#include "list/state.h"
#include "list/value.h"
#include "list/workflow.h"
#include "notice/texts.h"
#include "tools/setup.h"

static const struct program program = {
    .name = "ll-init",
    .usage = "[--dot PREFIX] [--clone OLD] DIR ADDRESS [OWNER]",
    .help =
        "Creates the list ADDRESS in the new directory DIR. OWNER gets the mail for its owner.\n\n"
        "  --dot PREFIX  connect it to qmail, with a PREFIX such as ~/.qmail-list\n"
        "  --clone OLD   take the parameters, texts and dot-files from the list in OLD\n",
    .options = "dot= clone=",
    .least = 2,
    .most = 3,
};

static struct person must_parse(const char *operand, const char *parameter)
{
    const struct list nowhere = {.dir = "."};
    struct person person;
    struct flaw flaw = {address_parse(slice_of(operand), &person), ""};
    if (!flaw.phrase)
        flaw = value_check(&nowhere, parameter_find(slice_of(parameter)),
                           &(struct slice){person.address, strlen(person.address)});
    if (flaw.phrase)
        die(EXIT_USAGE, "%s: %s", operand, phrase_english(&nowhere, flaw.phrase, flaw.detail));
    return person;
}

static void make_directory(const char *dir)
{
    const char *nearest = dir;
    while (!file_exists(nearest))
        nearest = path_parent(nearest);
    if (strchr(dir, '\n') || strchr(path_absolute(nearest), '\n'))
        die(EXIT_USAGE, "%s: a dot-file cannot hold a path with a line end; choose another", dir);
    list_become_owner(nearest);
    if (nearest == dir && (!file_exists(text_format("%s/.", dir)) || *directory_names(dir)))
        die(EXIT_REFUSED,
            "%s: exists already and is not an empty directory; choose another, or remove it", dir);
    directory_make(dir);
}

static void lay_out(const char *dir, struct person address, const char *owner, const char *old)
{
    static const char *const folders[] = {"config", "archive/tmp", "archive/new", "archive/cur",
                                          "text"};
    static const char *const empty_files[] = {"subscribers", "credentials", "log", "lock"};
    const char *name =
        *address.name ? address.name : text_string(address_local(slice_of(address.address)));
    const char *values[][2] = {
        {"list.address", address.address}, {"list.name", name}, {"list.owneraddress", owner}};
    for (size_t i = 0; i < COUNT(folders); i++)
        directory_make(text_format("%s/%s", dir, folders[i]));
    for (size_t i = 0; i < COUNT(empty_files); i++)
        file_create(text_format("%s/%s", dir, empty_files[i]), SLICE(""));
    for (size_t i = 0; i < COUNT(values) && values[i][1]; i++)
        file_create(text_format("%s/config/%s", dir, values[i][0]),
                    slice_of(text_format("%s\n", values[i][1])));

    setup_copy(old ? text_format("%s/config", old) : program_share("config"),
               text_format("%s/config", dir));
    if (old) {
        setup_copy(text_format("%s/text", old), text_format("%s/text", dir));
        setup_copy(text_format("%s/workflow", old), text_format("%s/workflow", dir));
    }
    setup_copy(program_share("workflow"), text_format("%s/workflow", dir));
    setup_copy(program_share("keyring"), text_format("%s/keyring", dir));
    state_key_create(dir);
    /* This comes last: until it is there, the directory is no list. */
    file_create(text_format("%s/format", dir), slice_of(text_format("%d\n", LIST_FORMAT)));
    directory_sync(dir);
}

/* For a regular expression, and for the name of a service in master.cf. */
static const char *respell(struct slice text, const char *before_odd, char instead)
{
    stralloc out = {0};
    for (size_t i = 0; i < text.len; i++) {
        bool plain = char_in(text.s[i], LETTERS DIGITS "-@_");
        text_add_format(&out, "%s%c", plain ? "" : before_odd,
                        plain || !instead ? char_lower(text.s[i]) : instead);
    }
    return text_keep(&out).s;
}

static void print_next_steps(const struct list *list, const char *prefix)
{
    const struct passwd *user = getpwuid(geteuid());
    const char *dir = text_shell_word(list->dir), *owner = config_get(list, "list.owneraddress");
    const char *admin = *owner ? text_shell_word(owner) : "you@example.com";
    struct slice address = slice_of(list_address(list, "")), local = address_local(address);
    const char *service = text_format("ll-%s", respell(local, "", '_'));
    output_print("Created the list %s in %s.\n\n1. Appoint an administrator:\n\n", address.s,
                 list->dir);
    output_print("     ll-subscribe --nowelcome %s %s\n     ll-subchange --admin %s %s\n     "
                 "ll-credential %s "
                 "%s password\n\n",
                 dir, admin, dir, admin, dir, admin);
    output_print("2. Connect the list to the mail server.\n\n");
    if (prefix)
        output_print("   qmail: done, by the links %s*.\n\n", prefix);
    else
        output_print(
            "   qmail, as the user who gets the mail for %s:\n\n     ll-link %s ~/%s\n\n",
            address_domain(address).s, dir,
            text_shell_word(text_format(
                ".qmail-%s", text_replace(slice_of(text_lower(local)), SLICE("."), SLICE(":")).s)));
    output_print("   Postfix, in master.cf%s:\n\n     %s unix - n n - - pipe\n       flags=q "
                 "user=%s null_sender=\n"
                 "       argv=%s/ll-incoming %s ${sender} ${recipient}\n\n",
                 geteuid() ? "" : " (it never delivers as root: chown -R the list to USER)",
                 service, user && geteuid() ? user->pw_name : "USER", program_directory(),
                 strchr(list->dir, ' ') ? text_format("{%s}", list->dir) : list->dir);
    output_print(
        "   in main.cf:\n\n     %s_destination_recipient_limit = 1\n     transport_maps = "
        "regexp:/etc/postfix/lancelot\n"
        "     local_recipient_maps = proxy:unix:passwd.byname $alias_maps $transport_maps\n\n",
        service);
    output_print("   and in /etc/postfix/lancelot:\n\n"
                 "     /^%s([-+](%s))?@%s$/ "
                 "%s:\n\n",
                 respell(local, "\\", 0), workflow_pattern(list),
                 respell(address_domain(address), "\\", 0), service);
    output_print("3. Have cron run:\n\n     */15 * * * * %s %s\n\n",
                 text_shell_word(text_format("%s/ll-janitor", program_directory())), dir);
    output_print("Then check all with ll-check %s, and mail \"help\" to %s.\n", dir,
                 list_address(list, "admin"));
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **operand = arguments.operands;
    const char *prefix = program_option(&arguments, "dot"),
               *old = program_option(&arguments, "clone");
    struct person address = must_parse(operand[1], "list.address");
    const char *owner = operand[2] ? must_parse(operand[2], "list.owneraddress").address : NULL;
    if (!*operand[0])
        program_misuse("DIR is empty");
    if (old && !file_exists(text_format("%s/format", old)))
        die(EXIT_USAGE, "%s: not a list directory, so it cannot be cloned", old);
    if (!file_exists(program_share("workflow/admin")))
        die(EXIT_TEMPORARY, "%s: missing; install Lancelot again", program_share("workflow/admin"));

    make_directory(operand[0]);
    lay_out(operand[0], address, owner, old);
    struct list *list = list_open(operand[0]);
    list_tolerate(list);
    setup_retarget(list);
    bool linked = !prefix || setup_link(list, prefix);
    print_next_steps(list, linked ? prefix : NULL);
    program_exit(linked ? 0 : EXIT_REFUSED);
}
