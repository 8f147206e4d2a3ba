/* Reading and rewriting dot-files. */

#include "chain/paths.h"

#include <unistd.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/program.h"

/* The programs whose first operand is the list that the dot-file belongs to. */
static const char steps[] =
    "ll-guard ll-auth ll-admin ll-reply ll-confirm ll-screen ll-gate ll-post "
    "ll-moderate ll-join ll-leave ll-help ll-owner ll-bounce";

enum role { ROLE_OTHER, ROLE_PROGRAM, ROLE_DIRECTORY, ROLE_OWN_PROGRAM };

struct word {
    struct slice raw;
    const char *value;
    bool literal; /* nothing in it is expanded */
    enum role role;
};

struct scanner {
    struct slice lines, line; /* what is left of the text and of the current command */
    bool wants_program, wants_directory, after_level;
};

const char *workflow_quote(const char *string)
{
    if (slice_all(slice_of(string), LETTERS DIGITS "/._-+@:,"))
        return string;
    return text_format("'%s'", text_replace(slice_of(string), SLICE("'"), SLICE("'\\''")).s);
}

static void take_word(struct slice *line, struct word *word)
{
    stralloc value = {0};
    size_t i = 0;
    *word = (struct word){.literal = true};
    for (char quote = 0; i < line->len && (quote || !char_in(line->s[i], " \t;&|<>()")); i++) {
        char c = line->s[i];
        if (quote ? c == quote : c == '\'' || c == '"') {
            quote = quote ? '\0' : c;
            continue;
        }
        if (quote != '\'' && c == '\\' && i + 1 < line->len &&
            (!quote || char_in(line->s[i + 1], "$`\"\\")))
            c = line->s[++i];
        else if (quote != '\'' && char_in(c, quote ? "$`" : "$`~*?"))
            word->literal = false;
        text_add_char(&value, c);
    }
    word->raw = slice_upto(*line, i ? i : 1); /* an operator is a word without a value */
    word->value = text_keep(&value).s;
    *line = slice_from(*line, word->raw.len);
}

/* Takes the next word of the text's commands, and says what it is to a step. */
static bool next_word(struct scanner *scanner, struct word *word)
{
    while (!(scanner->line = slice_trim(scanner->line)).len) {
        if (!slice_line(&scanner->lines, &scanner->line))
            return false;
        if (!slice_skip(&scanner->line, "|"))
            scanner->line.len = 0;
        scanner->wants_program = true;
        scanner->wants_directory = false;
    }
    take_word(&scanner->line, word);
    if (!scanner->wants_directory && slice_is_one_of(slice_of(file_base(word->value)), steps)) {
        word->role = ROLE_PROGRAM;
        scanner->wants_directory = true;
    } else if (scanner->wants_directory && !scanner->after_level && *word->value != '-') {
        word->role = *word->value ? ROLE_DIRECTORY : ROLE_OTHER;
        scanner->wants_directory = false;
    } else if (scanner->wants_program && *word->value == '/') {
        word->role = ROLE_OWN_PROGRAM;
    }
    scanner->wants_program =
        word->role == ROLE_DIRECTORY || (scanner->wants_program && !strcmp(word->value, "exec"));
    scanner->after_level = slice_is_one_of(slice_of(word->value), "--level --given");
    return true;
}

const char *workflow_foreign_directory(const struct list *list, struct slice text)
{
    struct scanner scanner = {.lines = text, .line = SLICE("")};
    for (struct word word; next_word(&scanner, &word);)
        if (word.role == ROLE_DIRECTORY && word.literal && !file_same(word.value, list->dir))
            return word.value;
    return NULL;
}

static const char *find_missing(struct slice text, enum role role)
{
    struct scanner scanner = {.lines = text, .line = SLICE("")};
    for (struct word word; next_word(&scanner, &word);)
        if (word.role == role && word.literal &&
            (strchr(word.value, '/') ? access(word.value, X_OK) : !process_find(word.value)))
            return word.value;
    return NULL;
}

const char *workflow_missing_program(struct slice text)
{
    return find_missing(text, ROLE_PROGRAM);
}

const char *workflow_missing_own_program(struct slice text)
{
    return find_missing(text, ROLE_OWN_PROGRAM);
}

static const char *new_value(const struct list *list, const struct word *word,
                             const char *old_prefix)
{
    if (word->role == ROLE_PROGRAM)
        return text_format("%s/%s", program_directory(), file_base(word->value));
    if (word->role == ROLE_DIRECTORY)
        return list->dir;
    if (old_prefix && !strncmp(word->value, old_prefix, strlen(old_prefix)))
        return list_path(list, "%s", word->value + strlen(old_prefix));
    return NULL;
}

struct slice workflow_retarget(const struct list *list, struct slice text)
{
    /* The site's own scripts and mailboxes inside the old directory have moved with it. */
    const char *old = workflow_foreign_directory(list, text), *copied = text.s;
    const char *old_prefix = old && *old == '/' ? text_format("%s/", old) : NULL;
    struct scanner scanner = {.lines = text, .line = SLICE("")};
    stralloc out = {0};
    for (struct word word; next_word(&scanner, &word);) {
        const char *value = word.literal ? new_value(list, &word, old_prefix) : NULL;
        if (!value)
            continue;
        text_add(&out, slice_between(copied, word.raw.s));
        text_add_string(&out, workflow_quote(value));
        copied = slice_end(word.raw);
    }
    text_add(&out, slice_between(copied, slice_end(text)));
    struct slice moved = text_keep(&out);
    return old_prefix ? text_replace(moved, slice_of(text_format("\n%s", old_prefix)),
                                     slice_of(text_format("\n%s/", list->dir)))
                      : moved;
}

const char **workflow_names(const struct list *list)
{
    const char **names = file_names(list_path(list, "workflow")), **kept = names;
    for (const char **name = names; *name; name++)
        if (slice_all(slice_of(*name), LOWER DIGITS "-_:"))
            *kept++ = *name;
    *kept = NULL;
    return names;
}

/* Where the text has this command, or NULL. A word that the shell expands matches any. */
static const char *find_command(struct slice text, const char *const *command)
{
    struct scanner scanner = {.lines = text, .line = SLICE("")};
    for (struct word first, word; next_word(&scanner, &first);) {
        if (strcmp(file_base(first.value), file_base(command[0])) != 0)
            continue;
        struct scanner rest = {.lines = SLICE(""), .line = scanner.line};
        const char *const *argument = command + 1;
        while (*argument && next_word(&rest, &word) &&
               (!word.literal || !strcmp(word.value, *argument)))
            argument++;
        if (!*argument && (!next_word(&rest, &word) || !*word.value || slice_all(word.raw, DIGITS)))
            return first.raw.s;
    }
    return NULL;
}

struct slice workflow_remainder(const struct list *list, const char *const *command)
{
    /* Two dot-files may hold the same command, so the one for the recipient is tried first. */
    const char *matched, *extension = list_extension(list, slice_of(process_variable("RECIPIENT")));
    const char *name = extension ? workflow_find(list, extension, &matched) : NULL;
    const char **others = workflow_names(list);
    for (name = name ? name : *others; name; name = *others++) {
        struct slice text;
        file_read(list_path(list, "workflow/%s", name), &text);
        const char *start = find_command(text, command);
        if (start)
            return slice_of(text_format("|exec %s", start));
    }
    stralloc line = {0};
    text_add_string(&line, "|exec");
    for (; *command; command++) {
        /* A line cannot hold a line end, but the shell can put one back. */
        struct slice word = slice_of(workflow_quote(*command));
        text_add_format(&line, " %s", text_replace(word, SLICE("\n"), SLICE("'\"${IFS#??}\"'")).s);
    }
    return text_keep(&line);
}

const char *workflow_find(const struct list *list, const char *extension, const char **matched)
{
    /* As under qmail, a name is in lower case and has ":" for ".", so it cannot lead upward. */
    struct slice name = slice_of(text_lower(slice_of(*extension ? extension : "post")));
    name = text_replace(text_replace(name, SLICE("."), SLICE(":")), SLICE("/"), SLICE(":"));
    *matched = NULL;
    if (*extension && slice_is(name, "post"))
        return NULL;
    if (name.len <= LIMIT_ADDRESS && file_exists(list_path(list, "workflow/%s", name.s)))
        return name.s;
    for (size_t i = slice_upto(name, 200).len + 1; *extension && i--;) {
        const char *wild = text_format("%.*sdefault", (int)i, name.s);
        if ((!i || name.s[i - 1] == '-') && file_exists(list_path(list, "workflow/%s", wild))) {
            *matched = extension + i;
            return wild;
        }
    }
    return NULL;
}
