/* ll-check: say what is wrong with a list and how to mend it. */

#include "base/charset.h"
#include "base/file.h"
#include "base/program.h"
#include "base/utf8.h"
#include "chain/paths.h"
#include "list/config.h"
#include "send/outbox.h"
#include "tools/findings.h"
#include "tools/setup.h"

static const struct program program = {
    .name = "ll-check",
    .usage = "[--repair] DIR",
    .help =
        "Checks the files, tables, indexes, parameters, texts, dot-files, keyring and transport,\n"
        "and that an administrator can get in. Exits 1 if something is wrong.\n\n"
        "  --repair  mend what can be mended safely\n",
    .options = "repair",
    .least = 1,
    .most = 1,
};

static void check_parameters(struct checkup *checkup)
{
    const struct list *list = checkup->list;
    for (const char **name = config_names(list); *name; name++)
        if (config_problem(list, *name))
            checkup_report(checkup, config_problem(list, *name),
                           text_format("ll-conf %s %s=VALUE; until then mail is deferred",
                                       workflow_quote(list->dir), *name));
    for (const char **name = file_names(list_path(list, "config")); *name; name++) {
        const char *meant = parameter_guess(slice_of(*name));
        if (!parameter_find(slice_of(*name)) && !parameter_is_backup(slice_of(*name)))
            checkup_report(
                checkup,
                list_path(list, "config/%s: no such parameter, so the file is ignored", *name),
                meant ? text_format("rename it to %s, or remove it", meant)
                      : "remove it, or give it a name under local.");
    }
}

static void check_texts(struct checkup *checkup, const char *path, int depth)
{
    struct stat st;
    struct slice text;
    if (!file_stat(path, &st))
        return;
    const char *base = file_base(path);
    if (!S_ISDIR(st.st_mode) && slice_all(slice_of(base), LETTERS "-") &&
        !file_exists(program_share(text_format("text/en/%s", base))))
        output_print("note: %s is never used, since no text has that name\n",
                     utf8_one_line(slice_of(path)));
    if (S_ISDIR(st.st_mode))
        for (const char **name = file_names(path); *name && depth < 2; name++)
            check_texts(checkup, text_format("%s/%s", path, *name), depth + 1);
    else if (file_read(path, &text) &&
             slice_find(charset_decode_file(text), SLICE(UTF8_BAD_STRING)))
        checkup_report(checkup, text_format("%s: not in the UTF-8 encoding", path),
                       "save it as UTF-8");
}

static void check_dotfiles(struct checkup *checkup)
{
    struct list *list = checkup->list;
    const char *wrong = NULL;
    for (const char **name = workflow_names(list); *name; name++) {
        const char *path = list_path(list, "workflow/%s", *name);
        struct slice text;
        file_read(path, &text);
        if (!text.len || char_in(*text.s, "\r\n") || slice_find_char(text, '\r'))
            checkup_report(
                checkup,
                text_format("%s: qmail cannot use a blank first line or CRLF line ends", path),
                "edit the file");
        const char *own = workflow_missing_own_program(text);
        if (own && !workflow_foreign_directory(list, text))
            checkup_report(checkup, text_format("%s: names %s, which cannot be run", path, own),
                           "install that program, or edit the file");
        if (!wrong && !(wrong = workflow_foreign_directory(list, text)))
            wrong = workflow_missing_program(text);
    }
    if (wrong &&
        checkup_mend(
            checkup,
            list_path(list, "workflow: the dot-files name %s; ll-link points them here", wrong)))
        setup_retarget(list);
}

static void check_transport(struct checkup *checkup)
{
    const struct list *list = checkup->list;
    const char *dir = workflow_quote(list->dir);
    if (config_problem(list, "mail.transport"))
        return;
    struct transport transport = outbox_transport(list);
    const char *problem = transport_check(&transport);
    if (problem)
        checkup_report(
            checkup,
            text_format("mail.transport is %s: %s", config_get(list, "mail.transport"), problem),
            text_format("install an MTA, or choose another with ll-conf %s mail.transport=VALUE",
                        dir));
    const char **waiting = file_names(list_path(list, "state/outbox"));
    if (*waiting && file_age(list_path(list, "state/outbox/%s", *waiting)) > HOUR)
        checkup_report(
            checkup, list_path(list, "state/outbox: mail has been waiting for over an hour"),
            text_format("ll-janitor %s sends it or says why not; have cron run that", dir));
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    struct checkup checkup = {.dir = arguments.operands[0],
                              .repair = program_option(&arguments, "repair")};
    list_require(checkup.dir);
    if (checkup_files(&checkup)) {
        checkup.list = list_open(checkup.dir);
        checkup.list->tolerant = true;
        check_parameters(&checkup);
        check_texts(&checkup, list_path(checkup.list, "text"), 0);
        check_dotfiles(&checkup);
        check_transport(&checkup);
        address_ascii(SLICE("a@bücher.example")); /* exits, saying so, if libidn2 is missing */
        checkup_tables(&checkup);
    }
    if (!checkup.left)
        output_print("%s: all is well\n", checkup.dir);
    program_exit(checkup.left ? EXIT_REFUSED : 0);
}
