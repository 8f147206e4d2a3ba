/* Finding templates and words. */

#include "web/theme.h"

#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/program.h"
#include "base/text.h"
#include "http/template.h"
#include "list/site.h"
#include "notice/texts.h"

static void add_words(stralloc *words, const char *folder, const char *language)
{
    text_add_line(words, texts_load(text_format("%s/%s/words", folder, language)));
}

struct theme theme_open(const char *site, const char *list, const char *language)
{
    struct theme theme = {.language = language};
    if (list && file_exists(text_format("%s/" SITE_WEB, list)))
        theme.folders[theme.count++] = text_format("%s/" SITE_WEB, list);
    if (site && file_exists(text_format("%s/" SITE_WEB, site)))
        theme.folders[theme.count++] = text_format("%s/" SITE_WEB, site);
    const char *installed = theme.folders[theme.count++] = program_share(SITE_WEB);

    stralloc words = {0};
    for (size_t i = 0; i < theme.count; i++) {
        add_words(&words, theme.folders[i], language);
        add_words(&words, theme.folders[i], ".");
    }
    if (strcmp(language, "en") != 0)
        add_words(&words, installed, "en");
    theme.words = text_keep(&words);
    return theme;
}

const char *theme_language(const char *site, struct slice accepted)
{
    for (accepted = slice_upto(accepted, 200); accepted.len;) {
        struct slice tag = slice_trim(slice_cut(&accepted, ','));
        const char *language = text_lower(slice_upto(tag, slice_span(tag, LETTERS)));
        const char *words = text_format(SITE_WEB "/%s/words", language);
        if (*language && (file_exists(program_share(words)) ||
                          (site && file_exists(text_format("%s/%s", site, words)))))
            return language;
    }
    return "en";
}

const char *theme_word(const struct theme *theme, const char *key)
{
    return texts_find_phrase(theme->words, key);
}

const char *theme_date(const struct theme *theme, time_t when)
{
    const char *month = text_or_empty(theme_word(theme, text_time("month-%m", when)));
    const char *day = text_time("%d", when);
    struct slice date = slice_of(text_or_empty(theme_word(theme, "date")));
    date = text_replace(date, SLICE("{day}"), slice_of(day + (*day == '0')));
    date = text_replace(date, SLICE("{month}"), slice_of(month));
    return text_string(text_replace(date, SLICE("{year}"), slice_of(text_time("%Y", when))));
}

static struct slice template_named(const struct theme *theme, const char *name)
{
    for (size_t i = 0; i < 2 * theme->count; i++) {
        const char *language = i % 2 ? "." : theme->language;
        struct slice text =
            texts_load(text_format("%s/%s/%s", theme->folders[i / 2], language, name));
        if (text.len)
            return slice_of(text_string(text));
    }
    die(EXIT_TEMPORARY, "%s/%s: missing", theme->folders[theme->count - 1], name);
}

static struct slice find(const void *theme, char kind, const char *name)
{
    if (kind == '>')
        return template_named(theme, name);
    const char *word = theme_word(theme, name);
    if (!word)
        die(EXIT_TEMPORARY, "a template has {{_%s}}, which is in no file \"words\"", name);
    return slice_of(word);
}

struct slice theme_fill(const struct theme *theme, const char *file, const struct view *view)
{
    return template_fill(template_named(theme, file), view, (struct template_source){find, theme});
}
