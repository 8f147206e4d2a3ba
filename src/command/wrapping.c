/* Noticing and joining wrapped lines. */

#include "command/wrapping.h"

#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "command/command.h"
#include "command/deciding.h"
#include "command/typo.h"
#include "typed/secret.h"

bool wrapping_suspected(const struct line *first, const struct line *second)
{
    enum { MOST_MARKS = 10 };
    struct slice rest = second->text;
    size_t width = utf8_width(slice_word(&rest));
    if (!rest.len && second->width > width + MOST_MARKS) /* it had a link when it was wrapped */
        width = second->width;
    return first->width + 1 + width > NARROWEST_WRAP;
}

static bool may_follow(const struct line *next)
{
    return !next->after_blank && *next->text.s != '#' && !command_in_line(next->text);
}

static bool continues(struct slice joined, const struct line *last, const struct line *next)
{
    if (!may_follow(next))
        return false;
    if (slice_last(joined) != '<' && !wrapping_suspected(last, next))
        return false;
    return !slice_find_char(joined, '@') || typo_is_option(next->text);
}

struct slice wrapping_rejoin(const struct line *line, struct lines *rest)
{
    enum { MOST_PIECES = 4 };
    struct slice joined = line->text;
    struct slice whole = joined;
    struct lines ahead = *rest;
    struct line last = *line;
    struct line next;
    for (int i = 0; i < MOST_PIECES && lines_next(&ahead, &next); i++, last = next) {
        if (!continues(joined, &last, &next))
            break;
        const char *gap = slice_last(joined) == '<' ? "" : " ";
        joined = slice_of(text_format("%.*s%s%.*s", SLICE_ARG(joined), gap, SLICE_ARG(next.text)));
        if (slice_find_char(joined, '@')) {
            whole = joined;
            *rest = ahead;
        }
    }
    return whole;
}

static bool continues_decision(struct slice joined, struct slice next)
{
    struct slice secret;
    bool has_reason = slice_is_nocase(slice_word(&joined), "reject");
    if (deciding_is_only_ids(next))
        return deciding_fits_ids(joined);
    return has_reason && !deciding_is_attempt(next) && !typo_is_dryrun(next) &&
           secret_in_line(next, &secret) == SECRET_NONE;
}

struct slice wrapping_rejoin_decision(const struct line *line, struct lines *rest)
{
    stralloc joined = {0};
    struct lines ahead = *rest;
    struct line last = *line, next;
    text_add(&joined, line->text);
    for (; joined.len < LIMIT_LINE && lines_next(&ahead, &next); last = next, *rest = ahead) {
        if (next.origin != line->origin || !may_follow(&next) ||
            !wrapping_suspected(&last, &next) || !continues_decision(text_view(&joined), next.text))
            break;
        text_add_format(&joined, " %.*s", SLICE_ARG(next.text));
    }
    return text_keep(&joined);
}
