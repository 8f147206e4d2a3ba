/* Finding the rest of a dot-file, and running it later. */

#include "chain/continuation.h"

#include <limits.h>
#include <unistd.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/record.h"
#include "chain/paths.h"
#include "chain/scanner.h"
#include "list/addresses.h"
#include "list/workflow.h"

/* Whether the rest of a line is these arguments. A word that the shell expands matches any. */
static bool has_arguments(struct slice line, const char *const *argument)
{
    struct scanner scanner = {.lines = SLICE(""), .line = line};
    struct word word;
    for (; *argument; argument++)
        if (!scanner_next(&scanner, &word) || (word.literal && strcmp(word.value, *argument) != 0))
            return false;
    /* Only an operator may follow, or the number that starts a redirection. */
    return !scanner_next(&scanner, &word) || !*word.value || slice_all(word.raw, DIGITS);
}

/* The named dot-file from this command on, or NULL. */
static const char *find_command(const struct list *list, const char *name,
                                const char *const *command)
{
    struct slice text;
    file_read(list_path(list, "workflow/%s", name), &text);
    struct scanner scanner = scanner_start(text);
    for (struct word word; scanner_next(&scanner, &word);)
        if (!strcmp(path_base(word.value), path_base(command[0])) &&
            has_arguments(scanner.line, command + 1))
            return word.raw.s;
    return NULL;
}

static const char *as_one_line(const char *const *command)
{
    stralloc line = {0};
    for (; *command; command++) {
        /* A line cannot hold a line end, but the shell can put one back. */
        struct slice word = slice_of(text_shell_word(*command));
        text_add(&line, text_replace(word, SLICE("\n"), SLICE("'\"${IFS#??}\"'")));
        text_add_string(&line, command[1] ? " " : "");
    }
    return text_keep(&line).s;
}

static const char *remainder_from(const struct list *list, const char *recipient,
                                  const char *const *command)
{
    /* Two dot-files may hold the same command, so the one for the recipient is tried first. */
    const char *wildcard;
    const char *extension = list_extension(list, slice_of(recipient));
    const char *likely = extension ? workflow_find(list, extension, &wildcard) : NULL;
    const char *rest = likely ? find_command(list, likely, command) : NULL;
    for (const char **name = workflow_names(list); *name && !rest; name++)
        rest = find_command(list, *name, command);
    return rest ? rest : as_one_line(command);
}

struct continuation continuation_at(const struct list *list, const struct delivery *delivery,
                                    const char *const *command)
{
    const char *rest = remainder_from(list, text_or_empty(delivery->recipient), command);
    struct continuation continuation = {*delivery,
                                        .lines = slice_of(text_format("|exec %s", rest))};
    char here[PATH_MAX];
    if (getcwd(here, sizeof here) && !file_same(here, list->dir))
        continuation.directory = text_format("%s", here);
    return continuation;
}

void continuation_save(stralloc *record, const struct continuation *continuation)
{
    record_add(record, "directory", continuation->directory);
    delivery_save(record, &continuation->delivery);
    for (struct slice rest = continuation->lines, line; slice_line(&rest, &line);)
        record_add(record, "line", text_string(line));
}

struct continuation continuation_load(struct slice record)
{
    stralloc lines = {0};
    struct slice rest = record;
    for (const char *line; (line = record_next(&rest, "line"));)
        text_add_line(&lines, slice_of(line));
    return (struct continuation){delivery_load(record), record_get(record, "directory"),
                                 text_keep(&lines)};
}

enum fate continuation_run(struct list *list, const struct continuation *continuation,
                           struct slice message)
{
    const char *directory = continuation->directory;
    if ((!directory || chdir(directory)) && chdir(list->dir))
        die_system("cannot go to %s", list->dir);
    /* The list may be a restored copy, which must not act on the original. */
    struct slice lines = paths_retarget(list, continuation->lines);
    return dotfile_run(list, lines, &continuation->delivery, message);
}
