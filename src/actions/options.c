/* The options of subscribe, unsubscribe and subchange. */

#include "actions/options.h"

#include "base/limit.h"
#include "base/text.h"
#include "list/flags.h"

#define FOR(operation) (1U << (operation))
#define JOINING_OR_CHANGING (FOR(SUBSCRIBE) | FOR(SUBCHANGE))

static const struct option {
    const char *name;
    unsigned operations;
    struct options effect;
} option_table[] = {
    {"nomail", JOINING_OR_CHANGING, {.set = FLAG_NOMAIL}},
    {"mail", FOR(SUBCHANGE), {.clear = FLAG_NOMAIL | FLAG_BOUNCING}},
    {"digest", JOINING_OR_CHANGING, {.set = FLAG_DIGEST}},
    {"nodigest", FOR(SUBCHANGE), {.clear = FLAG_DIGEST}},
    {"moderated", JOINING_OR_CHANGING, {.set = FLAG_MODERATED}},
    {"nomoderated", FOR(SUBCHANGE), {.clear = FLAG_MODERATED}},
    {"moderator", FOR(SUBCHANGE), {.set = FLAG_MODERATOR}},
    {"nomoderator", FOR(SUBCHANGE), {.clear = FLAG_MODERATOR}},
    {"admin", JOINING_OR_CHANGING, {.set = FLAG_ADMIN}}, /* known to subscribe only to be refused */
    {"noadmin", FOR(SUBCHANGE), {.clear = FLAG_ADMIN}},
    {"nowelcome", FOR(SUBSCRIBE), {.quiet = true}},
    {"nogoodbye", FOR(UNSUBSCRIBE), {.quiet = true}},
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
            text_add_format(&names, "%s%s", names.len ? " " : "", option_table[i].name);
    return text_keep(&names).s;
}

bool options_add(enum operation operation, struct slice name, struct options *options)
{
    for (size_t i = 0; i < COUNT(option_table); i++) {
        const struct options *effect = &option_table[i].effect;
        if (!(option_table[i].operations & FOR(operation)) ||
            !slice_is_nocase(name, option_table[i].name))
            continue;
        options->set = (options->set & ~effect->clear) | effect->set;
        options->clear = (options->clear & ~effect->set) | effect->clear;
        options->quiet |= effect->quiet;
        return true;
    }
    return false;
}

const char *options_describe(enum operation operation, struct options options)
{
    stralloc words = {0};
    for (size_t i = 0; i < COUNT(option_table); i++) {
        const struct options *effect = &option_table[i].effect;
        if (option_table[i].operations & FOR(operation) &&
            (effect->set & options.set ||
             (effect->clear && (effect->clear & options.clear) == effect->clear) ||
             (effect->quiet && options.quiet)))
            text_add_format(&words, "%s%s", words.len ? ", " : " (", option_table[i].name);
    }
    text_add_string(&words, words.len ? ")" : "");
    return text_keep(&words).s;
}
