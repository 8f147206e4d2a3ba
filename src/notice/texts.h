/*
 * The texts that people read. Each is looked for in DIR/text/LANGUAGE/, in DIR/text/, among the
 * installed texts of the language, and last among the installed English ones.
 */

#ifndef LL_NOTICE_TEXTS_H
#define LL_NOTICE_TEXTS_H

#include "base/slice.h"
#include "list/list.h"

/* A whole text, with LF for line ends. */
struct slice texts_get(const struct list *list, const char *name);
struct slice texts_installed(const struct list *list, const char *name);

/* Whether a line names one of the newer addresses, which this list lacks. Such a line is left out.
 */
bool texts_name_missing_address(const struct list *list, struct slice line);

/* What stands for {name} in a text. An array of them ends with a nameless one. */
struct blank {
    const char *name, *value;
};

/* Fills in the blanks, {PARAMETER}, {title} and {@EXTENSION}. What is filled in is not read again.
 */
const char *texts_fill(const struct list *list, struct slice text, const struct blank *blanks);

/* A line of the text "phrases", with its {detail}. A key that is not there stands for itself. */
const char *phrase(const struct list *list, const char *key, const char *detail);

/* The same for a key and its detail with a space between them, as plugins give them. */
const char *phrase_split(const struct list *list, const char *key_and_detail);

/* For the shell, which speaks English whatever the list's language. */
const char *phrase_english(const struct list *list, const char *key, const char *detail);

/* One file of text; empty if there is no such file. Good until the next call. */
struct slice texts_load(const char *path);

/* What a line "key = text" in such a file gives for the key; or NULL. */
const char *texts_find_phrase(struct slice text, const char *key);

#endif
