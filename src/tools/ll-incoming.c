/* ll-incoming: run a list's dot-files for an MTA that is not qmail. */

#include <stdlib.h>
#include <sys/stat.h>
#include <sysexits.h>
#include <unistd.h>

#include "base/address.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "chain/paths.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/site.h"
#include "list/workflow.h"
#include "mail/message.h"

static const struct program program = {
    .name = "ll-incoming",
    .usage = "DIR|SITE SENDER RECIPIENT",
    .help =
        "Delivers the message on standard input to the list's dot-file for RECIPIENT, as qmail\n"
        "would. Exits 0 when that is done, 75 to defer, and 67 or 69 to bounce.\n",
    .least = 3,
    .most = 3,
    .verbatim = 1,
};

/* Postfix may quote a local part. */
static struct slice unquoted(const char *address)
{
    struct slice rest = slice_of(utf8_one_line(slice_of(address)));
    if (slice_first(rest) != '"')
        return rest;
    const char *local = address_unquote(&rest).s;
    return slice_of(text_format("%s%s", local, rest.s));
}

/* Nothing that a step believes may come from outside, so all else is unset. */
static struct delivery delivery_of(struct slice sender, struct slice recipient)
{
    struct delivery delivery = {
        .sender = sender.s,
        .recipient = recipient.s,
        .local = text_string(address_local(recipient)),
        .host = address_domain(recipient).s,
    };
    delivery_set_lines(&delivery);
    return delivery;
}

static _Noreturn void no_dotfile(const struct list *list, const struct delivery *delivery)
{
    const char *recipient = delivery->recipient;
    if (list_owns(list, slice_of(recipient)) && workflow_is_standard(delivery->extension))
        die(EX_TEMPFAIL,
            "%s/workflow: the dot-file for %s is missing; ll-check --repair restores it", list->dir,
            recipient);
    complain("%s: no such address; %s says which there are", recipient, list_address(list, "help"));
    exit(EX_NOUSER);
}

static struct slice read_dotfile(const struct list *list, const char *name)
{
    const char *path = list_path(list, "workflow/%s", name), *wrong;
    struct slice text;
    struct stat st;
    if (!file_read(path, &text) || !file_stat(path, &st) || !text.len || char_in(*text.s, "\r\n"))
        die(EX_TEMPFAIL, "%s: the first line must not be blank", path);
    if (st.st_mode & (S_IXUSR | S_IWOTH))
        die(EX_TEMPFAIL, "%s: must be neither executable nor writable by all; chmod 600 it", path);
    slice_skip(&text, UTF8_BOM);
    if ((wrong = paths_foreign_directory(list, text)))
        die(EX_TEMPFAIL, "%s: names another directory, %s; run ll-link %s", path, wrong,
            text_shell_word(list->dir));
    if ((wrong = paths_missing_step(text)))
        die(EX_TEMPFAIL, "%s: names %s, which cannot be run; run ll-link %s", path, wrong,
            text_shell_word(list->dir));
    return text;
}

static const char *list_for(const char *dir, struct slice recipient)
{
    if (!site_is(dir))
        return dir;
    const char *found = site_find(dir, recipient, NULL);
    if (found)
        return found;
    complain("%s: no such list", recipient.s);
    exit(EX_NOUSER);
}

int main(int argc, char **argv)
{
    die_always_with(EX_USAGE);
    const char **operand = program_begin(&program, argc, argv).operands;
    die_always_with(EX_TEMPFAIL);
    struct message message = message_read(LIMIT_MESSAGE);
    struct slice recipient = site_without_suffix(unquoted(operand[2]));
    struct list *list = list_open(list_for(operand[0], recipient));
    config_require_valid(list);
    if (chdir(list->dir))
        die_system("cannot go to %s", list->dir);

    struct delivery delivery = delivery_of(unquoted(operand[1]), recipient);
    delivery.extension = list_extension(list, recipient);
    if (!delivery.extension && site_is(operand[0]))
        die(EX_TEMPFAIL, "%s/config/list.address: does not fit the list's place in the site",
            list->dir);
    const char *name = NULL;
    if (delivery.extension)
        name = workflow_find(list, delivery.extension, &delivery.wildcard);
    if (!name)
        no_dotfile(list, &delivery);

    static const int codes[] = {
        [FATE_DELIVERED] = EX_OK, [FATE_DEFERRED] = EX_TEMPFAIL, [FATE_BOUNCED] = EX_UNAVAILABLE};
    return codes[dotfile_run(list, read_dotfile(list, name), &delivery, message.raw)];
}
