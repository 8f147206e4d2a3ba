/* Finding texts and filling them in. */

#include "notice/texts.h"

#include "base/charset.h"
#include "base/error.h"
#include "base/file.h"
#include "base/map.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/parameter.h"
#include "list/workflow.h"

/* In the order in which they are tried. */
enum { OWN_IN_LANGUAGE, OWN, INSTALLED_IN_LANGUAGE, INSTALLED_ENGLISH, PLACES };

static const char *place(const struct list *list, int which, const char *name)
{
    const char *language = config_get(list, "list.language");
    switch (which) {
    case OWN_IN_LANGUAGE:
        return list_path(list, "text/%s/%s", language, name);
    case OWN:
        return list_path(list, "text/%s", name);
    case INSTALLED_IN_LANGUAGE:
        return program_share(text_format("text/%s/%s", language, name));
    default:
        return program_share(text_format("text/en/%s", name));
    }
}

struct slice texts_load(const char *path)
{
    static struct map cache;
    struct slice text;
    if (map_get(&cache, slice_of(path), &text))
        return text;
    file_read(path, &text);
    text = text_unix_lines(charset_decode_file(text));
    if (slice_find(text, SLICE(UTF8_BAD_STRING)))
        die(EXIT_TEMPORARY, "%s: not in the UTF-8 encoding; save it as UTF-8", path);
    map_set(&cache, slice_of(path), text);
    return text;
}

static struct slice text_from(const struct list *list, int which, const char *name)
{
    for (; which < PLACES; which++) {
        struct slice text = texts_load(place(list, which, name));
        if (text.len)
            return slice_of(text_string(text));
    }
    die(EXIT_TEMPORARY, "%s: missing; install Lancelot again",
        place(list, INSTALLED_ENGLISH, name));
}

struct slice texts_get(const struct list *list, const char *name)
{
    return text_from(list, 0, name);
}

struct slice texts_installed(const struct list *list, const char *name)
{
    return text_from(list, INSTALLED_IN_LANGUAGE, name);
}

bool texts_name_missing_address(const struct list *list, struct slice line)
{
    for (const char *at; (at = slice_find(line, SLICE("{@")));) {
        line = slice_between(at + 2, slice_end(line));
        const char *extension = text_string(slice_cut(&line, '}'));
        if (!workflow_is_required(extension) && !workflow_has(list, extension))
            return true;
    }
    return false;
}

static const char *value_for(const struct list *list, struct slice name, const struct blank *blanks)
{
    for (; blanks->name; blanks++)
        if (slice_is_nocase(name, blanks->name))
            return blanks->value ? blanks->value : "";
    if (slice_is_nocase(name, "title"))
        return config_title(list);
    if (slice_skip(&name, "@"))
        return list_address(list, text_string(name));
    return parameter_find(name) ? config_get(list, text_string(name)) : NULL;
}

const char *texts_fill(const struct list *list, struct slice text, const struct blank *blanks)
{
    stralloc out = {0};
    while (slice_find_char(text, '{')) {
        text_add(&out, slice_cut(&text, '{'));
        struct slice after = text, name = slice_cut(&after, '}');
        const char *value = name.len < text.len ? value_for(list, name, blanks) : NULL;
        text_add_string(&out, value ? value : "{");
        if (value)
            text = after;
    }
    text_add(&out, text);
    return text_keep(&out).s;
}

const char *texts_find_phrase(struct slice text, const char *key)
{
    struct slice wanted = slice_of(key);
    for (const char *start = text.s, *at; wanted.len && (at = slice_find(text, wanted));) {
        text = slice_between(at + wanted.len, slice_end(text));
        struct slice rest = text, line = slice_trim(slice_cut(&rest, '\n'));
        if ((at == start || at[-1] == '\n') && slice_skip(&line, "="))
            return text_string(slice_trim(line));
    }
    return NULL;
}

static const char *phrase_from(const struct list *list, int which, const char *key,
                               const char *detail)
{
    for (; which < PLACES; which++) {
        const char *text = texts_find_phrase(texts_load(place(list, which, "phrases")), key);
        if (text)
            return texts_fill(list, slice_of(text), (struct blank[]){{"detail", detail}, {0}});
    }
    return detail && *detail ? text_format("%s %s", key, detail) : key;
}

const char *phrase(const struct list *list, const char *key, const char *detail)
{
    return phrase_from(list, 0, key, detail);
}

const char *phrase_english(const struct list *list, const char *key, const char *detail)
{
    return phrase_from(list, INSTALLED_ENGLISH, key, detail);
}

const char *phrase_split(const struct list *list, const char *key_and_detail)
{
    struct slice detail = slice_of(key_and_detail);
    const char *key = text_string(slice_cut(&detail, ' '));
    return phrase(list, key, detail.s);
}
