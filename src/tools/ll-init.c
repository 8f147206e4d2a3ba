/* ll-init: create a list. */

#include <fcntl.h>
#include <pwd.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/address.h"
#include "base/charset.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/parameter.h"
#include "list/rules.h"
#include "list/site.h"
#include "list/state.h"
#include "list/value.h"
#include "notice/texts.h"
#include "tools/setup.h"
#include "tools/wiring.h"

static const struct program program = {
    .name = "ll-init",
    .usage = "[--dot PREFIX] [--clone OLD] DIR|SITE ADDRESS [OWNER]",
    .help =
        "Creates the list ADDRESS in the new directory DIR, or in its place in a SITE. OWNER gets\n"
        "the mail for its owner.\n\n"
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
    const char *nearest = path_nearest(dir);
    if (strchr(dir, '\n') || strchr(path_absolute(nearest), '\n'))
        die(EXIT_USAGE, "%s: a dot-file cannot hold a path with a line end; choose another", dir);
    list_become_owner(nearest);
    if (nearest == dir && !directory_is_empty(dir))
        die(EXIT_REFUSED,
            "%s: exists already and is not an empty directory; choose another, or remove it", dir);
    directory_make(dir);
}

/* Holds the site's lock until we exit, so that no colliding list is made meanwhile. */
static const char *place_in_site(const char *site, const char *address)
{
    list_become_owner(site);
    const char *dir = site_place(site, slice_of(address));
    if (!dir)
        die(EXIT_USAGE, "%s: a site cannot hold a list of this name", address);
    if (flock(file_open(text_format("%s/" SITE_MARK, site), O_RDONLY), LOCK_EX))
        die_system("cannot lock %s", site);
    const char *other = site_collision(site, slice_of(address));
    if (other)
        die(EXIT_REFUSED, "%s: would share an address with the list in %s; choose another name",
            address, other);
    if (!file_exists(path_parent(dir))) {
        complain("note: the site had no domain %s; ll-site %s says what the mail server needs",
                 path_base(path_parent(dir)), text_shell_word(site));
        setup_open_directory(path_parent(dir));
    }
    return dir;
}

/* A template need not be a whole list. */
static void copy_template(const char *from, const char *dir)
{
    struct slice rules;
    if (file_read(text_format("%s/" RULES_NAME, from), &rules))
        file_create(text_format("%s/" RULES_NAME, dir), rules);
    if (!file_exists(text_format("%s/format", from)))
        setup_copy(program_share("config"), text_format("%s/config", dir));
}

/* A clone must not have the original's pages. In a template, web.url is the site's own page. */
static void settle_pages(const char *dir, const char *old)
{
    const char *path = text_format("%s/config/web.url", dir);
    struct slice url;
    file_read(path, &url);
    url = slice_trim_end(slice_trim(charset_decode_file(url)), "/");
    if (url.len && !strcmp(path_base(old), SITE_TEMPLATE))
        file_create(path, slice_of(text_format("%.*s/%s/%s/\n", SLICE_ARG(url),
                                               path_base(path_parent(dir)), path_base(dir))));
    else
        file_remove(path);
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
        settle_pages(dir, old);
    }
    if (old && !strcmp(path_base(old), SITE_TEMPLATE))
        copy_template(old, dir);
    setup_copy(program_share("workflow"), text_format("%s/workflow", dir));
    setup_copy(program_share("keyring"), text_format("%s/keyring", dir));
    state_key_create(dir);
    /* This comes last: until it is there, the directory is no list. */
    file_create(text_format("%s/format", dir), slice_of(text_format("%d\n", LIST_FORMAT)));
    directory_sync(dir);
}

/* For master.cf. The hash sets it apart from a list of the same name in another domain. */
static const char *service_name(struct slice address)
{
    struct slice local = address_local(address);
    stralloc name = {0};
    text_add_string(&name, "ll-");
    for (size_t i = 0; i < local.len; i++)
        text_add_char(&name,
                      char_in(local.s[i], LETTERS DIGITS "-") ? char_lower(local.s[i]) : '_');
    text_add_format(&name, "-%.8s",
                    token_keyed(SLICE(""), "service", slice_of(address_canonical(address))));
    return text_keep(&name).s;
}

static void print_for_qmail(const struct list *list, const char *prefix)
{
    if (prefix) {
        output_print("   qmail: done, by the links %s*.\n\n", prefix);
        return;
    }
    struct slice address = slice_of(list_address(list, ""));
    struct slice name =
        text_replace(slice_of(text_lower(address_local(address))), SLICE("."), SLICE(":"));
    output_print("   qmail, as the user who gets the mail for %s:\n\n", address_domain(address).s);
    output_print("     ll-link %s ~/%s\n\n", text_shell_word(list->dir),
                 text_shell_word(text_format(".qmail-%s", name.s)));
}

static void print_for_postfix(const struct list *list)
{
    struct slice address = slice_of(list_address(list, ""));
    const char *service = service_name(address);
    const struct passwd *user = geteuid() ? getpwuid(geteuid()) : NULL;
    const char *dir = strchr(list->dir, ' ') ? text_format("{%s}", list->dir) : list->dir;

    output_print("   Postfix, in master.cf%s:\n\n",
                 geteuid() ? "" : " (it never delivers as root: chown -R the list to USER)");
    output_print("     %s unix - n n - - pipe\n", service);
    output_print("       flags=q user=%s null_sender=\n", user ? user->pw_name : "USER");
    output_print("       argv=%s/ll-incoming %s ${sender} ${recipient}\n\n", program_directory(),
                 dir);

    output_print("   in main.cf:\n\n");
    output_print("     %s_destination_recipient_limit = 1\n", service);
    output_print("     transport_maps = regexp:/etc/postfix/lancelot\n");
    output_print(
        "     local_recipient_maps = proxy:unix:passwd.byname $alias_maps $transport_maps\n\n");

    output_print("   and in /etc/postfix/lancelot:\n\n");
    output_print("     %s %s:\n\n", setup_pattern(list), service);
}

static void print_next_steps(const struct list *list, const char *prefix, const char *site)
{
    const char *dir = text_shell_word(list->dir);
    const char *owner = config_get(list, "list.owneraddress");
    const char *admin = *owner ? text_shell_word(owner) : "you@example.com";
    output_print("Created the list %s in %s.\n\n", list_address(list, ""), list->dir);

    if (site)
        wiring_add_to_table(site, list);
    output_print("%sAppoint an administrator:\n\n", site ? "" : "1. ");
    output_print("     ll-subscribe --nowelcome %s %s\n", dir, admin);
    output_print("     ll-subchange --admin %s %s\n", dir, admin);
    output_print("     ll-credential %s %s password\n\n", dir, admin);

    if (site)
        return;
    output_print("2. Connect the list to the mail server.\n\n");
    print_for_qmail(list, prefix);
    print_for_postfix(list);

    const char *janitor = text_shell_word(text_format("%s/ll-janitor", program_directory()));
    output_print("3. Have cron run:\n\n     */15 * * * * %s %s\n\n", janitor, dir);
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

    const char *site = site_is(operand[0]) ? operand[0] : NULL;
    const char *dir = site ? place_in_site(site, address.address) : operand[0];
    if (site && !old)
        old = text_format("%s/" SITE_TEMPLATE, site);
    make_directory(dir);
    lay_out(dir, address, owner, old);
    struct list *list = list_open(dir);
    list_tolerate(list);
    for (const char **name = config_names(list); *name; name++)
        if (config_problem(list, *name))
            complain("warning: %s", config_problem(list, *name));
    setup_retarget(list);
    bool linked = !prefix || setup_link(list, prefix);
    print_next_steps(list, linked ? prefix : NULL, site);
    program_exit(linked ? 0 : EXIT_REFUSED);
}
