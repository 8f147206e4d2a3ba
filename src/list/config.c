/* Reading config/. */

#include "list/config.h"

#include <stdlib.h>

#include "base/charset.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/map.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/parameter.h"
#include "list/value.h"

/* A mark in front keeps the verdict with the value. */
static void remember(struct list *list, const char *name, struct slice value, bool valid)
{
    map_set(&list->config, slice_of(name),
            slice_of(text_format("%c%.*s", valid ? '+' : '-', SLICE_ARG(value))));
}

void config_assume(struct list *list, const char *name, struct slice value)
{
    remember(list, name, value, true);
}

void config_load(struct list *list)
{
    map_free(&list->config);
    for (const char **name = directory_names(list_path(list, "config")); *name; name++) {
        const struct parameter *parameter = parameter_find(slice_of(*name));
        struct slice text;
        if (!parameter || !file_read(list_path(list, "config/%s", *name), &text))
            continue;
        text = charset_decode_file(text);
        struct slice value = slice_upto(text, slice_span_not(text, "\r\n"));
        value = text_replace(value, SLICE("\t"), SLICE(" "));
        bool valid = !value_check(list, parameter, &value).phrase;
        remember(list, *name, value, valid);
    }
}

const char *config_problem(const struct list *list, const char *name)
{
    struct slice stored;
    if (!map_get(&list->config, slice_of(name), &stored)) {
        if (strcmp(name, "list.address") != 0)
            return NULL;
        return list_path(list, "config/%s: missing; write the list's address in it", name);
    }
    if (slice_skip(&stored, "+"))
        return NULL;
    const struct parameter *parameter = parameter_find(slice_of(name));
    struct slice value = slice_from(stored, 1);
    if (!utf8_is_plain(value))
        return list_path(list, "config/%s: not plain UTF-8 text; save it in that encoding", name);
    return list_path(list, "config/%s: \"%.*s\" is not valid; write one that is (%s)%s", name,
                     SLICE_ARG(utf8_fit(value, 200)), parameter->values,
                     *parameter->fallback ? ", or remove the file for the default" : "");
}

void config_require_valid(const struct list *list)
{
    for (const char **name = config_names(list); *name && !list->tolerant; name++)
        if (config_problem(list, *name))
            die(EXIT_TEMPORARY, "%s", config_problem(list, *name));
}

/* Good until any parameter changes. */
static struct slice config_view(const struct list *list, const char *name)
{
    struct slice stored;
    if (map_get(&list->config, slice_of(name), &stored))
        return slice_from(stored, 1);
    const struct parameter *parameter = parameter_find(slice_of(name));
    return slice_of(parameter ? parameter->fallback : "");
}

const char *config_get(const struct list *list, const char *name)
{
    return text_string(config_view(list, name));
}

bool config_is(const struct list *list, const char *name, const char *value)
{
    return slice_equal(config_view(list, name), slice_of(value));
}

int64_t config_number(const struct list *list, const char *name)
{
    return value_size(config_view(list, name));
}

enum match config_matches(const struct list *list, const char *name, struct slice subject,
                          bool ignore_case)
{
    const char *problem;
    struct slice pattern = config_view(list, name);
    struct regex *regex = pattern.len ? regex_compile(pattern, ignore_case, &problem) : NULL;
    if (!regex)
        return MATCH_NO;
    enum match match = regex_match(regex, subject);
    regex_free(regex);
    return match;
}

const char *config_title(const struct list *list)
{
    return config_get(list, *config_get(list, "list.name") ? "list.name" : "list.address");
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char **config_names(const struct list *list)
{
    stralloc array = {0};
    for (const struct parameter *parameter = parameters; parameter->name; parameter++)
        text_add_item(&array, parameter->name);
    for (size_t i = 0; i < list->config.count; i++) {
        const char *name = text_string(map_key(&list->config, i));
        if (slice_starts_nocase(slice_of(name), "local."))
            text_add_item(&array, name);
    }
    size_t count = array.len / sizeof(char *);
    const char **names = (const char **)text_keep_array(&array, sizeof *names);
    qsort(names, count, sizeof *names, by_name);
    return names;
}
