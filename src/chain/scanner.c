/* The words of a dot-file. */

#include "chain/scanner.h"

#include "base/directory.h"
#include "base/text.h"

static const char steps[] =
    "ll-guard ll-auth ll-admin ll-reply ll-confirm ll-screen ll-gate ll-post "
    "ll-moderate ll-join ll-leave ll-help ll-owner ll-bounce ll-require ll-show ll-member "
    "ll-request";
static const char options_with_values[] = "--level --given --retry --maxsize --flag";

struct scanner scanner_start(struct slice text)
{
    return (struct scanner){.lines = text, .line = SLICE("")};
}

/* "quote" is the quote mark that is open, or NUL. */
static bool escapes_next(char quote, struct slice rest)
{
    if (quote == '\'' || rest.len < 2 || *rest.s != '\\')
        return false;
    return !quote || char_in(rest.s[1], "$`\"\\");
}

static bool is_expanded(char quote, char c)
{
    if (quote)
        return quote == '"' && char_in(c, "$`");
    return char_in(c, "$`~*?");
}

static void take_word(struct slice *line, struct word *word)
{
    stralloc value = {0};
    size_t i = 0;
    *word = (struct word){.literal = true};
    for (char quote = 0; i < line->len && (quote || !char_in(line->s[i], " \t;&|<>()")); i++) {
        char c = line->s[i];
        if (quote && c == quote) {
            quote = 0;
        } else if (!quote && char_in(c, "'\"")) {
            quote = c;
        } else if (escapes_next(quote, slice_from(*line, i))) {
            text_add_char(&value, line->s[++i]);
        } else {
            word->literal &= !is_expanded(quote, c);
            text_add_char(&value, c);
        }
    }
    word->raw = slice_upto(*line, i ? i : 1);
    word->value = text_keep(&value).s;
    *line = slice_from(*line, word->raw.len);
}

static bool reach_word(struct scanner *scanner)
{
    while (!(scanner->line = slice_trim(scanner->line)).len) {
        if (!slice_line(&scanner->lines, &scanner->line))
            return false;
        if (!slice_skip(&scanner->line, "|"))
            scanner->line.len = 0;
        scanner->wants_program = true;
        scanner->wants_directory = false;
    }
    return true;
}

bool scanner_next(struct scanner *scanner, struct word *word)
{
    if (!reach_word(scanner))
        return false;
    take_word(&scanner->line, word);
    if (!scanner->wants_directory && slice_among_nocase(slice_of(path_base(word->value)), steps)) {
        word->role = ROLE_STEP;
        scanner->wants_directory = true;
    } else if (scanner->wants_directory && !scanner->wants_value && *word->value != '-') {
        word->role = *word->value ? ROLE_DIRECTORY : ROLE_OTHER;
        scanner->wants_directory = false;
    } else if (scanner->wants_program && *word->value == '/') {
        word->role = ROLE_OWN_PROGRAM;
    }
    if (strcmp(word->value, "exec") != 0 || word->role == ROLE_DIRECTORY)
        scanner->wants_program = word->role == ROLE_DIRECTORY;
    scanner->wants_value = slice_among_nocase(slice_of(word->value), options_with_values);
    return true;
}
