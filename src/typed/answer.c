/* Answers to questions. */

#include "typed/answer.h"

#include "mail/body.h"
#include "typed/punctuation.h"
#include "typed/secret.h"

struct lines answer_lines(const struct message *message)
{
    return lines_from_mail(message->problem ? SLICE("") : body_as_typed(message->root));
}

bool answer_next(struct lines *lines, struct line *line)
{
    for (struct slice secret; lines_next(lines, line);)
        if (line->origin == LINE_TYPED && *line->text.s != '#' &&
            !secret_in_line(line->text, &secret))
            return true;
    return false;
}

struct slice answer_word(struct slice *line)
{
    struct slice word = punctuation_to_ascii(slice_word(line));
    return slice_trim_end(slice_from(word, slice_span(word, "\"'*")), "\"'*.,:;!");
}

static bool is_short_with(struct slice line, const char *words)
{
    enum { MOST_WORDS = 12 };
    bool found = false;
    for (int count = 0; line.len; count++) {
        if (count == MOST_WORDS)
            return false;
        found |= slice_among_nocase(slice_trim_end(answer_word(&line), "?"), words);
    }
    return found;
}

bool answer_asks_for(const struct message *message, const char *words)
{
    enum { LARGEST = 64 << 10 };
    if (message->raw.len > LARGEST)
        return false;
    struct lines lines = answer_lines(message);
    struct line first;
    if (!answer_next(&lines, &first) || slice_is(first.text, "--") ||
        slice_starts_nocase(first.text, "Sent from "))
        return true;
    return is_short_with(first.text, words) ||
           is_short_with(slice_of(message_field(message, "Subject")), words);
}
