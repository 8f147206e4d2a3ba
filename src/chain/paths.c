/* Checking and rewriting the paths in dot-files. */

#include "chain/paths.h"

#include "base/directory.h"
#include "base/file.h"
#include "base/process.h"
#include "base/program.h"
#include "base/text.h"
#include "chain/scanner.h"

const char *paths_foreign_directory(const struct list *list, struct slice text)
{
    struct scanner scanner = scanner_start(text);
    for (struct word word; scanner_next(&scanner, &word);)
        if (word.role == ROLE_DIRECTORY && word.literal && !file_same(word.value, list->dir))
            return word.value;
    return NULL;
}

static const char *find_missing(struct slice text, enum role role)
{
    struct scanner scanner = scanner_start(text);
    for (struct word word; scanner_next(&scanner, &word);)
        if (word.role == role && word.literal && !process_can_run(word.value))
            return word.value;
    return NULL;
}

const char *paths_missing_step(struct slice text)
{
    return find_missing(text, ROLE_STEP);
}

const char *paths_missing_program(struct slice text)
{
    return find_missing(text, ROLE_OWN_PROGRAM);
}

/* What a word should be now; NULL if it stays. */
static const char *new_value(const struct list *list, const struct word *word,
                             const char *old_prefix)
{
    struct slice value = slice_of(word->value);
    if (!word->literal)
        return NULL;
    if (word->role == ROLE_STEP)
        return text_format("%s/%s", program_directory(), path_base(word->value));
    if (word->role == ROLE_DIRECTORY)
        return list->dir;
    if (old_prefix && slice_skip(&value, old_prefix))
        return list_file(list, value.s);
    return NULL;
}

struct slice paths_retarget(const struct list *list, struct slice text)
{
    /* The site's own scripts and mailboxes inside the old directory have moved with it. */
    const char *old = paths_foreign_directory(list, text);
    const char *old_prefix = old && *old == '/' ? text_format("%s/", old) : NULL;

    stralloc out = {0};
    const char *copied = text.s;
    struct scanner scanner = scanner_start(text);
    for (struct word word; scanner_next(&scanner, &word);) {
        const char *value = new_value(list, &word, old_prefix);
        if (!value)
            continue;
        text_add(&out, slice_between(copied, word.raw.s));
        text_add_string(&out, text_shell_word(value));
        copied = slice_end(word.raw);
    }
    text_add(&out, slice_between(copied, slice_end(text)));
    if (!old_prefix)
        return text_keep(&out);
    return text_replace(text_keep(&out), slice_of(text_format("\n%s", old_prefix)),
                        slice_of(text_format("\n%s/", list->dir)));
}
