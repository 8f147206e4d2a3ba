/* ll-incoming: run a list's dot-files for an MTA that is not qmail. */

#include <sysexits.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "base/program.h"
#include "base/utf8.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "chain/paths.h"
#include "list/config.h"
#include "mail/message.h"

static const struct program program = {
    .name = "ll-incoming",
    .usage = "DIR SENDER RECIPIENT",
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

static void export_envelope(struct slice sender, struct slice recipient, const char *extension,
                            const char *matched)
{
    const char *date = text_time("%a %b %e %H:%M:%S %Y", time(NULL));
    environment_restore(SLICE("")); /* nothing that a step believes may come from outside */
    process_export("SENDER", sender.s);
    process_export("RECIPIENT", recipient.s);
    process_export("LOCAL", text_string(address_local(recipient)));
    process_export("HOST", address_domain(recipient).s);
    process_export("EXT", extension);
    process_export("DEFAULT", matched);
    process_export("DTLINE", text_format("Delivered-To: %s\n", recipient.s));
    process_export("RPLINE", text_format("Return-Path: <%s>\n", sender.s));
    process_export("UFLINE", text_format("From %s %s\n",
                                         sender.len ? text_replace(sender, SLICE(" "), SLICE("-")).s
                                                    : "MAILER-DAEMON",
                                         date));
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
    if ((wrong = workflow_foreign_directory(list, text)))
        die(EX_TEMPFAIL, "%s: names another directory, %s; run ll-link %s", path, wrong,
            workflow_quote(list->dir));
    if ((wrong = workflow_missing_program(text)))
        die(EX_TEMPFAIL, "%s: names %s, which cannot be run; run ll-link %s", path, wrong,
            workflow_quote(list->dir));
    return text;
}

int main(int argc, char **argv)
{
    die_always_with(EX_USAGE);
    const char **operand = program_begin(&program, argc, argv).operands;
    die_always_with(EX_TEMPFAIL);
    struct message message = message_read(LIMIT_MESSAGE);
    struct list *list = list_attach(operand[0]);
    config_refresh(list);
    if (chdir(list->dir))
        die_system("cannot go to %s", list->dir);

    struct slice recipient = unquoted(operand[2]);
    const char *extension = list_extension(list, recipient), *matched;
    const char *name = extension ? workflow_find(list, extension, &matched) : NULL;
    if (!name && extension && list_owns(list, recipient) && !strchr(extension, '-') &&
        !slice_is_one_of(slice_of(extension), "confirm moderate return"))
        die(EX_TEMPFAIL,
            "%s/workflow: the dot-file for %s is missing; ll-check --repair restores it", list->dir,
            recipient.s);
    if (!name) {
        complain("%s: no such address; %s says which there are", recipient.s,
                 list_address(list, "help"));
        return EX_NOUSER;
    }
    export_envelope(unquoted(operand[1]), recipient, extension, matched);
    enum fate fate = dotfile_run(list, read_dotfile(list, name), message.raw);
    return fate == FATE_DELIVERED ? EX_OK : fate == FATE_DEFERRED ? EX_TEMPFAIL : EX_UNAVAILABLE;
}
