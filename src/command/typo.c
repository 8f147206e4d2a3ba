/* Guesses about damaged lines. None of them lets half a line be obeyed. */

#include "command/typo.h"

#include "base/utf8.h"
#include "command/command.h"

bool doubt_wrapped(const struct line *first, const struct line *second)
{
    struct slice rest = second->text;
    return first->width + 1 + utf8_width(slice_word(&rest)) > NARROWEST_WRAP;
}

static bool is_option(struct slice text)
{
    struct slice word = mend_punctuation(slice_word(&text));
    return slice_skip(&word, "--") && slice_all(word, LETTERS);
}

bool doubt_dryrun(struct slice line)
{
    struct slice rest = line,
                 bare = slice_trim_end(slice_from(line, slice_span(line, "*-")), "*.!");
    return slice_is(slice_word(&rest), "dryrun") ||
           (bare.len >= 5 && bare.len <= 7 && slice_distance(bare, SLICE("dryrun")) < 2);
}

struct slice doubt_rejoin(const struct line *line, struct mended *rest)
{
    struct slice joined = line->text, whole = joined;
    struct mended ahead = *rest;
    struct line last = *line, next;
    for (int i = 0; i < 4 && mend_next(&ahead, &next); i++, last = next) {
        struct slice words = next.text;
        bool has_address = slice_find_char(joined, '@'), open = slice_last(joined) == '<';
        if (next.after_blank || *next.text.s == '#' || command_find(slice_word(&words)) ||
            !(open || doubt_wrapped(&last, &next)) || (has_address && !is_option(next.text)))
            break;
        joined = slice_of(
            text_format("%.*s%s%.*s", SLICE_ARG(joined), open ? "" : " ", SLICE_ARG(next.text)));
        if (slice_find_char(joined, '@')) {
            whole = joined;
            *rest = ahead;
        }
    }
    return whole;
}

static bool has_command_shape(struct slice arguments)
{
    struct slice rest = arguments, first = slice_word(&rest);
    return is_option(first) || slice_starts(first, "<<") ||
           (slice_find_char(arguments, '@') && (!rest.len || slice_last(arguments) == '>'));
}

const char *doubt_near_miss(struct slice word, struct slice arguments)
{
    if (word.len < 3 || word.len > 16 ||
        (slice_find_char(arguments, ' ') && !has_command_shape(arguments)))
        return NULL;
    const char *best = NULL;
    unsigned least = 3;
    for (const struct command *command = commands; command->name; command++) {
        unsigned distance = slice_distance(word, slice_of(command->name));
        bool is_long = strlen(command->name) > 4;
        if (distance < least && (is_long || (distance == 1 && !arguments.len))) {
            least = distance;
            best = command->name;
        }
    }
    return best;
}

bool doubt_meant_as_command(struct slice word, struct slice arguments)
{
    return word.len <= 16 && slice_all(word, LOWER) && has_command_shape(arguments);
}
