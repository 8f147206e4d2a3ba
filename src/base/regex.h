/* PCRE2 regular expressions, with a bound on the work of each match. */

#ifndef LL_BASE_REGEX_H
#define LL_BASE_REGEX_H

#include "base/slice.h"

struct regex;

/* Returns NULL for a bad pattern, and sets *problem to PCRE2's words for it. */
struct regex *regex_compile(struct slice pattern, bool ignore_case, const char **problem);
void regex_free(struct regex *regex);

/* Those words, or NULL for a good pattern. */
const char *regex_problem(struct slice pattern);

enum match { MATCH_NO, MATCH_YES, MATCH_TOO_HARD };

enum match regex_match(struct regex *regex, struct slice subject);

#endif
