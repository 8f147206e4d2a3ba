/* ll-check: say what is wrong with a list and how to mend it. */

#include <sys/stat.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/charset.h"
#include "base/directory.h"
#include "base/dns.h"
#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "chain/paths.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/parameter.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/site.h"
#include "list/workflow.h"
#include "notice/texts.h"
#include "store/row.h"
#include "tools/check-dns.h"
#include "tools/check-files.h"
#include "tools/check-outbox.h"
#include "tools/check-routes.h"
#include "tools/check-tables.h"
#include "tools/each.h"
#include "tools/findings.h"
#include "tools/setup.h"

static const struct program program = {
    .name = "ll-check",
    .usage = "[--repair] [--dns [--ip ADDRESS] [--selector NAME]] DIR|SITE...",
    .help =
        "Checks the files, tables, indexes, parameters, texts, dot-files, keyring and transport,\n"
        "and that an administrator can get in. Exits 1 if something is wrong. For a site or\n"
        "several lists it prints a line for each.\n\n"
        "  --repair    mend what can be mended safely\n"
        "  --dns       also look at the MX, reverse DNS, SPF, DKIM and DMARC of the list's domain\n"
        "  --ip        the address from which mail leaves, if that is not an MX host's\n"
        "  --selector  the selector of the DKIM key, if it is not a usual one\n",
    .options = "repair dns ip= selector=",
    .least = 1,
    .most = ANY_NUMBER,
};

static void check_parameters(struct findings *findings)
{
    const struct list *list = findings->list;
    for (const char **name = config_names(list); *name; name++)
        if (config_problem(list, *name))
            findings_report(findings, config_problem(list, *name),
                            text_format("ll-conf %s %s=VALUE; until then mail is deferred",
                                        text_shell_word(list->dir), *name));
    for (const char **name = directory_names(list_path(list, "config")); *name; name++) {
        const char *meant = parameter_guess(slice_of(*name));
        if (!parameter_find(slice_of(*name)) && !parameter_is_backup(slice_of(*name)))
            findings_report(
                findings,
                list_path(list, "config/%s: no such parameter, so the file is ignored", *name),
                meant ? text_format("rename it to %s, or remove it", meant)
                      : "remove it, or give it a name under local.");
    }
}

static void check_rules(struct findings *findings)
{
    const struct list *list = findings->list;
    struct slice text = rules_text(findings->list);
    size_t number = 0;
    size_t mark = pool_mark();
    for (struct slice line, row; slice_line(&text, &line); pool_release(mark)) {
        struct rule rule;
        number++;
        if (!row_next(&line, &row))
            continue;
        const char *problem = rule_read(row, &rule);
        const char *detail = problem ? "" : rule_check_pattern(&rule);
        if (detail)
            findings_report(
                findings,
                list_path(list, RULES_NAME ":%zu: %s", number,
                          phrase_english(list, problem ? problem : "bad-regex", detail)),
                "correct or delete the line; until then it is skipped");
    }
}

static void check_texts(struct findings *findings, const char *path, int depth)
{
    struct stat st;
    struct slice text;
    if (!file_stat(path, &st))
        return;
    const char *base = path_base(path);
    if (!S_ISDIR(st.st_mode) && slice_all(slice_of(base), LETTERS "-") &&
        !file_exists(program_share(text_format("text/en/%s", base))))
        output_print("note: %s is never used, since no text has that name\n",
                     utf8_one_line(slice_of(path)));
    if (S_ISDIR(st.st_mode))
        for (const char **name = directory_names(path); *name && depth < 2; name++)
            check_texts(findings, text_format("%s/%s", path, *name), depth + 1);
    else if (file_read(path, &text) &&
             slice_find(charset_decode_file(text), SLICE(UTF8_BAD_STRING)))
        findings_report(findings, text_format("%s: not in the UTF-8 encoding", path),
                        "save it as UTF-8");
}

static void check_dotfiles(struct findings *findings)
{
    struct list *list = findings->list;
    const char *wrong = NULL;
    for (const char **name = workflow_names(list); *name; name++) {
        const char *path = list_path(list, "workflow/%s", *name);
        struct slice text;
        file_read(path, &text);
        if (!text.len || char_in(*text.s, "\r\n") || slice_find_char(text, '\r'))
            findings_report(
                findings,
                text_format("%s: qmail cannot use a blank first line or CRLF line ends", path),
                "edit the file");
        const char *own = paths_missing_program(text);
        if (own && !paths_foreign_directory(list, text))
            findings_report(findings, text_format("%s: names %s, which cannot be run", path, own),
                            "install that program, or edit the file");
        if (!wrong && !(wrong = paths_foreign_directory(list, text)))
            wrong = paths_missing_step(text);
    }
    if (wrong &&
        findings_repair(
            findings,
            list_path(list, "workflow: the dot-files name %s; ll-link points them here", wrong)))
        setup_retarget(list);
}

static struct dns_hints hints_in(const struct arguments *arguments)
{
    return (struct dns_hints){program_option(arguments, "ip"),
                              program_option(arguments, "selector")};
}

static void check(const char *dir, const void *arguments)
{
    struct findings findings = {.dir = dir, .repair = program_option(arguments, "repair")};
    list_require(findings.dir);
    if (check_files(&findings)) {
        findings.list = list_open(findings.dir);
        list_tolerate(findings.list);
        check_parameters(&findings);
        check_rules(&findings);
        check_texts(&findings, list_path(findings.list, "text"), 0);
        check_dotfiles(&findings);
        check_outbox(&findings);
        check_tables(&findings);
        bool has_address = !config_problem(findings.list, "list.address");
        if (has_address)
            check_routes(&findings);
        if (has_address && program_option(arguments, "dns"))
            check_dns(&findings, hints_in(arguments));
    }
    if (!findings.left)
        output_print("%s: all is well\n", findings.dir);
    program_exit(findings.left ? EXIT_REFUSED : 0);
}

/* The first finding, and how many follow. Returns whether there was any. */
static bool check_briefly(const char *dir, const struct arguments *arguments)
{
    int fd = input_from_bytes(SLICE(""));
    bool is_well = !each_run(check, dir, arguments, fd);
    struct slice said = input_read_back(fd, dir);
    struct slice first = SLICE("could not be checked");
    fd_close(fd);
    size_t count = 0;
    for (struct slice line; slice_line(&said, &line);)
        if (!slice_starts(line, " ") && !slice_starts(line, "note: ") &&
            !slice_starts(said, "    repaired") && !count++)
            first = line;
    slice_skip(&first, "ll-check: ");
    slice_skip(&first, text_format("%s: ", dir));
    if (is_well)
        output_print("%s: all is well\n", dir);
    else if (count > 1)
        output_print("%s: %s (and %zu more)\n", dir, utf8_one_line(first), count - 1);
    else
        output_print("%s: %s\n", dir, utf8_one_line(first));
    return !is_well;
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    struct dns_hints hints = hints_in(&arguments);
    if (!program_option(&arguments, "dns") && (hints.address || hints.selector))
        program_misuse("--ip and --selector go with --dns");
    if (hints.address && !dns_plain_address(hints.address))
        program_misuse("--ip %s: not an IP address", hints.address);
    if (arguments.count == 1 && !site_is(arguments.operands[0]))
        check(arguments.operands[0], &arguments);

    bool has_found = false;
    const char **dir = each_list(arguments.operands);
    for (size_t mark = pool_mark(); *dir; dir++, pool_release(mark))
        has_found |= check_briefly(*dir, &arguments);
    program_exit(has_found ? EXIT_REFUSED : 0);
}
