/* Misspelt commands. */

#include "command/typo.h"

#include "command/command.h"
#include "typed/punctuation.h"

bool typo_is_option(struct slice text)
{
    struct slice word = punctuation_to_ascii(slice_word(&text));
    return slice_skip(&word, "--") && slice_all(word, LETTERS);
}

bool typo_is_dryrun(struct slice line)
{
    struct slice rest = line,
                 bare = slice_trim_end(slice_from(line, slice_span(line, "*-")), "*.!");
    return slice_is_nocase(slice_word(&rest), "dryrun") ||
           (bare.len >= 5 && bare.len <= 7 && slice_distance(bare, SLICE("dryrun")) < 2);
}

static bool has_command_shape(struct slice arguments)
{
    struct slice rest = arguments, first = slice_word(&rest);
    return typo_is_option(first) || slice_starts(first, "<<") ||
           (slice_find_char(arguments, '@') && (!rest.len || slice_last(arguments) == '>'));
}

const char *typo_nearest_command(struct slice word, struct slice arguments)
{
    if (word.len < 3 || word.len > 16 ||
        (slice_find_char(arguments, ' ') && !has_command_shape(arguments)))
        return NULL;
    const char *best = NULL;
    unsigned least = 3;
    for (const struct command *command = commands; command->name; command++) {
        unsigned distance = slice_distance(word, slice_of(command->name));
        bool is_long = strlen(command->name) > 4;
        if (command->is_common_word &&
            (distance > 1 || !arguments.len || !command->fits || !command->fits(arguments)))
            continue;
        is_long |= command->is_common_word;
        if (distance < least && (is_long || (distance == 1 && !arguments.len))) {
            least = distance;
            best = command->name;
        }
    }
    return best;
}

bool typo_looks_like_command(struct slice word, struct slice arguments)
{
    return word.len <= 16 && slice_all(word, LOWER) && has_command_shape(arguments);
}
