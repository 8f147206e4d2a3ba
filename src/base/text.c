/* Building text. */

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <skalibs/netstring.h>

#include "base/pool.h"

char *text_reserve(stralloc *text, size_t n)
{
    if (text->a - text->len <= n && !stralloc_readyplus_tuned(text, n + 1, 64, 1, 4))
        die_system("cannot allocate memory");
    return text->s + text->len;
}

void text_add(stralloc *text, struct slice more)
{
    if (more.len)
        memcpy(text_reserve(text, more.len), more.s, more.len);
    text->len += more.len;
}

void text_add_char(stralloc *text, char c)
{
    *text_reserve(text, 1) = c;
    text->len++;
}

void text_add_string(stralloc *text, const char *more)
{
    text_add(text, slice_of(more));
}

void text_add_line(stralloc *text, struct slice line)
{
    text_add(text, line);
    text_add_char(text, '\n');
}

void text_add_netstring(stralloc *text, struct slice content)
{
    if (!netstring_appendb(text, content.len ? content.s : "", content.len))
        die_system("cannot allocate memory");
}

static void add_formatted(stralloc *text, const char *format, va_list args)
{
    enum { USUAL = 96 };
    va_list again;
    va_copy(again, args);
    int len = vsnprintf(text_reserve(text, USUAL), USUAL, format, args);
    if (len < 0)
        die_system("cannot format text");
    if (len >= USUAL)
        vsnprintf(text_reserve(text, (size_t)len), (size_t)len + 1, format, again);
    va_end(again);
    text->len += (size_t)len;
}

void text_add_format(stralloc *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_formatted(text, format, args);
    va_end(args);
}

struct slice text_view(const stralloc *text)
{
    return (struct slice){text->s ? text->s : "", text->len};
}

struct slice text_keep(stralloc *text)
{
    *text_reserve(text, 0) = '\0';
    struct slice kept = {pool_adopt(text->s), text->len};
    *text = stralloc_zero;
    return kept;
}

const void *text_keep_array(stralloc *array, size_t item_size)
{
    memset(text_reserve(array, item_size), 0, item_size);
    array->len += item_size;
    return text_keep(array).s;
}

const char *text_string(struct slice slice)
{
    if (!slice.len)
        return "";
    char *copy = pool_adopt(malloc(slice.len + 1));
    memcpy(copy, slice.s, slice.len);
    copy[slice.len] = '\0';
    return copy;
}

const char *text_lower(struct slice slice)
{
    stralloc copy = {0};
    for (size_t i = 0; i < slice.len; i++)
        text_add_char(&copy, char_lower(slice.s[i]));
    return text_keep(&copy).s;
}

const char *text_format_list(const char *format, va_list args)
{
    stralloc text = {0};
    add_formatted(&text, format, args);
    return text_keep(&text).s;
}

const char *text_format(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *text = text_format_list(format, args);
    va_end(args);
    return text;
}

struct slice text_replace(struct slice text, struct slice old, struct slice new)
{
    stralloc out = {0};
    for (const char *at; old.len && (at = slice_find(text, old));) {
        text_add(&out, slice_between(text.s, at));
        text_add(&out, new);
        text = slice_between(at + old.len, slice_end(text));
    }
    text_add(&out, text);
    return text_keep(&out);
}

struct slice text_unix_lines(struct slice text)
{
    if (!slice_find_char(text, '\r'))
        return text;
    return text_replace(text_replace(text, SLICE("\r\n"), SLICE("\n")), SLICE("\r"), SLICE("\n"));
}

const char *text_time(const char *format, time_t when)
{
    char text[64];
    struct tm parts;
    return text_string(
        (struct slice){text, strftime(text, sizeof text, format, gmtime_r(&when, &parts))});
}

struct slice text_without_spaces(struct slice text)
{
    stralloc out = {0};
    for (size_t i = 0; i < text.len; i++)
        if (text.s[i] && !char_is_space(text.s[i]))
            text_add_char(&out, text.s[i]);
    return text_keep(&out);
}

struct slice text_squeeze(struct slice text)
{
    return slice_of(text_lower(text_without_spaces(text)));
}

size_t text_count(const char *const *strings)
{
    size_t count = 0;
    while (strings[count])
        count++;
    return count;
}

const char *text_shell_word(const char *string)
{
    if (slice_all(slice_of(string), LETTERS DIGITS "/._-+@:,"))
        return string;
    return text_format("'%s'", text_replace(slice_of(string), SLICE("'"), SLICE("'\\''")).s);
}
