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
