/* The scripts are templates under wiring/, with blanks such as @SITE@. */

#include "tools/wiring.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/config.h"
#include "list/site.h"
#include "tools/setup.h"

const char *wiring_usual_server(void)
{
    if (process_can_run("/var/qmail/bin/qmail-queue"))
        return "qmail";
    if (process_can_run("/usr/sbin/exim4"))
        return "exim";
    return process_can_run("/usr/sbin/smtpd") ? "opensmtpd" : "postfix";
}

void wiring_print(const char *site, const char *server, const char *user)
{
    stralloc domains = {0};
    for (const char **domain = site_domains(site); *domain; domain++)
        text_add_format(&domains, "%s%s", domains.len ? " " : "", *domain);
    const char *blanks[][2] = {
        {"@SITE@", site},
        {"@BIN@", program_directory()},
        {"@USER@", user},
        {"@NAME@", site_name(site)},
        {"@WORD@", text_replace(slice_of(site_name(site)), SLICE("-"), SLICE("_")).s},
        {"@DOMAINS@", text_keep(&domains).s}};
    struct slice script;
    const char *path = program_share(text_format("wiring/%s", server));
    if (!file_read(path, &script))
        die(EXIT_TEMPORARY, "%s: missing; install Lancelot again", path);
    for (size_t i = 0; i < COUNT(blanks); i++)
        script = text_replace(script, slice_of(blanks[i][0]), slice_of(blanks[i][1]));
    output_add(output_standard(), script);
}

/* Going by its place alone, so that a broken list keeps its line. */
static void add_line(stralloc *table, const char *dir)
{
    struct list list = {.dir = dir};
    if (access(list_file(&list, "workflow"), R_OK | X_OK))
        list.dir = program_share("");
    config_assume(&list, "list.address",
                  slice_of(text_format("%s@%s", path_base(dir), path_base(path_parent(dir)))));
    struct slice pattern = slice_of(setup_pattern(&list));
    text_add_line(table, slice_between(pattern.s + 1, slice_end(pattern) - 1));
    map_free(&list.config);
}

static void replace_table(const char *site, struct slice table)
{
    const char *path = text_format("%s/" WIRING_TABLE, site), *draft = text_format("%s.new", path);
    file_create(draft, table);
    if (chmod(draft, 0644))
        die_system("cannot change the mode of %s", draft);
    file_rename(draft, path);
    directory_sync(site);
}

void wiring_write_table(const char *site)
{
    stralloc table = {0};
    text_add_line(&table, SLICE("^$")); /* OpenSMTPD refuses an empty table */
    const char **dir = site_lists(site);
    for (size_t mark = pool_mark(); *dir; dir++, pool_release(mark))
        add_line(&table, *dir);
    replace_table(site, text_keep(&table));
}

void wiring_add_to_table(const char *site, const struct list *list)
{
    struct slice old;
    if (!file_read(text_format("%s/" WIRING_TABLE, site), &old))
        return;
    stralloc table = {0};
    text_add(&table, old);
    add_line(&table, list->dir);
    replace_table(site, text_keep(&table));
    output_print("OpenSMTPD must be told, by root:\n\n     smtpctl update table %s\n\n",
                 site_name(site));
}
