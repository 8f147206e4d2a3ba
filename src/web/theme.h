/*
 * The templates of the pages, and their words. Each is looked for in the list's web/, then in the
 * site's, and last among the installed ones; in each, first in the folder of the language.
 */

#ifndef LL_WEB_THEME_H
#define LL_WEB_THEME_H

#include <time.h>

#include "base/slice.h"
#include "http/view.h"

struct theme {
    const char *folders[3];
    size_t count;
    const char *language;
    struct slice words; /* all the files of them, the one that counts most first */
};

/* "site" and "list" are directories, or NULL. */
struct theme theme_open(const char *site, const char *list, const char *language);

/* The first language in an Accept-Language field that has words; or else English. */
const char *theme_language(const char *site, struct slice accepted);

/* NULL if there is no such word. */
const char *theme_word(const struct theme *theme, const char *key);

/* A day in words, by the word "date". */
const char *theme_date(const struct theme *theme, time_t when);

struct slice theme_fill(const struct theme *theme, const char *file, const struct view *view);

#endif
