/* The options of subscribe, unsubscribe and subchange. */

#include "actions/options.h"

#include <stddef.h>

#include "base/limit.h"
#include "base/text.h"
#include "list/flags.h"

#define FOR(operation) (1U << (operation))
#define JOINING_OR_CHANGING (FOR(SUBSCRIBE) | FOR(SUBCHANGE))

static const struct option {
    const char *name;
    unsigned operations;
    struct options effect;
    size_t value_at; /* where in the options its value goes, if it takes one */
} option_table[] = {
    {"nomail", JOINING_OR_CHANGING, .effect = {.set = FLAG_NOMAIL}},
    {"mail", FOR(SUBCHANGE), .effect = {.clear = FLAG_NOMAIL | FLAG_BOUNCING}},
    {"digest", JOINING_OR_CHANGING, .effect = {.set = FLAG_DIGEST}},
    {"nodigest", FOR(SUBCHANGE), .effect = {.clear = FLAG_DIGEST}},
    {"moderated", JOINING_OR_CHANGING, .effect = {.set = FLAG_MODERATED}},
    {"nomoderated", FOR(SUBCHANGE), .effect = {.clear = FLAG_MODERATED}},
    {"moderator", FOR(SUBCHANGE), .effect = {.set = FLAG_MODERATOR}},
    {"nomoderator", FOR(SUBCHANGE), .effect = {.clear = FLAG_MODERATOR}},
    {"admin", JOINING_OR_CHANGING,
     .effect = {.set = FLAG_ADMIN}}, /* known to subscribe only to be refused */
    {"noadmin", FOR(SUBCHANGE), .effect = {.clear = FLAG_ADMIN}},
    {"nometoo", JOINING_OR_CHANGING, .effect = {.set = FLAG_NOMETOO}},
    {"metoo", FOR(SUBCHANGE), .effect = {.clear = FLAG_NOMETOO}},
    {"nodupes", JOINING_OR_CHANGING, .effect = {.set = FLAG_NODUPES}},
    {"dupes", FOR(SUBCHANGE), .effect = {.clear = FLAG_NODUPES}},
    {"until", JOINING_OR_CHANGING, {.set = FLAG_NOMAIL}, offsetof(struct options, until)},
    {"address", FOR(SUBCHANGE), .value_at = offsetof(struct options, address)},
    {"alias", FOR(SUBCHANGE), .value_at = offsetof(struct options, alias)},
    {"noalias", FOR(SUBCHANGE), .value_at = offsetof(struct options, noalias)},
    {"nowelcome", FOR(SUBSCRIBE), .effect = {.quiet = true}},
    {"nogoodbye", FOR(UNSUBSCRIBE), .effect = {.quiet = true}},
};

const char *operation_name(enum operation operation)
{
    static const char *const names[] = {"subscribe", "unsubscribe", "subchange"};
    return names[operation];
}

const char *options_known(enum operation operation)
{
    stralloc names = {0};
    for (size_t i = 0; i < COUNT(option_table); i++)
        if (option_table[i].operations & FOR(operation))
            text_add_format(&names, "%s%s%s", names.len ? " " : "", option_table[i].name,
                            option_table[i].value_at ? "=" : "");
    return text_keep(&names).s;
}

static const char **value_of(const struct option *option, struct options *options)
{
    return (const char **)((char *)options + option->value_at);
}

const char *options_add(enum operation operation, struct slice option, struct options *options)
{
    bool has_value = slice_find_char(option, '=');
    struct slice name = slice_cut(&option, '=');
    for (const struct option *known = option_table; known < option_table + COUNT(option_table);
         known++) {
        const struct options *effect = &known->effect;
        if (!(known->operations & FOR(operation)) || !slice_is_nocase(name, known->name) ||
            (has_value && !known->value_at))
            continue;
        if (known->value_at && (!option.len || *value_of(known, options)))
            return "option-needs-value";
        if (known->value_at)
            *value_of(known, options) = text_string(option);
        options->set = (options->set & ~effect->clear) | effect->set;
        options->clear = (options->clear & ~effect->set) | effect->clear;
        options->quiet |= effect->quiet;
        return NULL;
    }
    return "no-such-option";
}

static bool is_given(const struct option *option, struct options options)
{
    const struct options *effect = &option->effect;
    if (option->value_at)
        return *value_of(option, &options);
    return effect->set & options.set ||
           (effect->clear && (effect->clear & options.clear) == effect->clear) ||
           (effect->quiet && options.quiet);
}

const char *options_describe(enum operation operation, struct options options)
{
    stralloc words = {0};
    for (const struct option *known = option_table; known < option_table + COUNT(option_table);
         known++) {
        if (!(known->operations & FOR(operation)) || !is_given(known, options))
            continue;
        text_add_format(&words, "%s%s", words.len ? ", " : " (", known->name);
        if (known->value_at)
            text_add_format(&words, " %s", *value_of(known, &options));
    }
    text_add_string(&words, words.len ? ")" : "");
    return text_keep(&words).s;
}
