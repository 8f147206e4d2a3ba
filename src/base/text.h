/* Building text in a stralloc, and strings made in the pool. Running out of memory exits. */

#ifndef LL_BASE_TEXT_H
#define LL_BASE_TEXT_H

#include <stdarg.h>
#include <time.h>

#include <skalibs/stralloc.h>

#include "base/error.h"
#include "base/slice.h"

/* Makes room for n more bytes and returns where they go. */
char *text_reserve(stralloc *text, size_t n);

void text_add(stralloc *text, struct slice more);
void text_add_char(stralloc *text, char c);
void text_add_string(stralloc *text, const char *more);

void text_add_line(stralloc *text, struct slice line);
void text_add_netstring(stralloc *text, struct slice content);
PRINTF_LIKE(2) void text_add_format(stralloc *text, const char *format, ...);

/* A stralloc also serves as a growing array of structures. */
#define text_add_item(text, item)                                                                  \
    text_add(text, (struct slice){(const char *)&(item), sizeof(item)})

/* What the stralloc holds now; good until it next grows. */
struct slice text_view(const stralloc *text);

/* Moves the content to the pool, with a NUL after it, and leaves the stralloc empty. */
struct slice text_keep(stralloc *text);

/* The same for an array, which gets a zeroed item after its last. */
const void *text_keep_array(stralloc *array, size_t item_size);

static inline const char *text_or_empty(const char *string)
{
    return string ? string : "";
}

const char *text_string(struct slice slice);
const char *text_lower(struct slice slice);
PRINTF_LIKE(1) const char *text_format(const char *format, ...);
const char *text_format_list(const char *format, va_list args);
struct slice text_replace(struct slice text, struct slice old, struct slice new);

/* With LF for each CRLF and each CR. */
struct slice text_unix_lines(struct slice text);

/* The time in UTC, by strftime(3). */
const char *text_time(const char *format, time_t when);

/* Without white space, for comparing texts that may have been reflowed; and that in lower case. */
struct slice text_without_spaces(struct slice text);
struct slice text_squeeze(struct slice text);

/* How many strings an array has before its NULL. */
size_t text_count(const char *const *strings);

/* The string as one word for the shell. */
const char *text_shell_word(const char *string);

#endif
