/* Answers to questions. */

#include "typed/answer.h"

#include "mail/body.h"
#include "typed/secret.h"

struct mended answer_lines(const struct message *message)
{
    return mend_mail(message->problem ? SLICE("") : body_as_typed(message->root));
}

bool answer_next(struct mended *lines, struct line *line)
{
    for (struct slice secret; mend_next(lines, line);)
        if (line->origin == LINE_TYPED && *line->text.s != '#' &&
            !secret_in_line(line->text, &secret))
            return true;
    return false;
}

struct slice answer_word(struct slice *line)
{
    struct slice word = mend_punctuation(slice_word(line));
    return slice_trim_end(slice_from(word, slice_span(word, "\"'*")), "\"'*.,:;!");
}
