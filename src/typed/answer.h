/* Reading what someone typed in answer to a question, apart from all that they quoted. */

#ifndef LL_TYPED_ANSWER_H
#define LL_TYPED_ANSWER_H

#include "base/slice.h"
#include "mail/message.h"
#include "typed/lines.h"

/* The typed lines of a message, without password lines and comments. */
bool answer_next(struct lines *lines, struct line *line);
struct lines answer_lines(const struct message *message);

/*
 * Whether a message looks like a person's request: it has no text, or its subject or first line is
 * short and has one of these words. Junk, which goes to any address, seldom does.
 */
bool answer_asks_for(const struct message *message, const char *words);

/* Takes the first word off a line, without punctuation around it. */
struct slice answer_word(struct slice *line);

#endif
