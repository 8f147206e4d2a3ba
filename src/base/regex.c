/* PCRE2 regular expressions. */

#include "base/regex.h"

#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/pool.h"
#include "base/text.h"

enum { MOST_STEPS = 3000000, MOST_HEAP_KB = 2048, LONGEST_PATTERN = 4096 };

struct regex {
    pcre2_code *code;
    pcre2_match_data *data;
    pcre2_match_context *limits;
};

struct regex *regex_compile(struct slice pattern, bool ignore_case, const char **problem)
{
    int error = PCRE2_ERROR_PATTERN_STRING_TOO_LONG;
    size_t offset = LONGEST_PATTERN;
    uint32_t options = PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C | (ignore_case ? PCRE2_CASELESS : 0);
    pcre2_code *code = NULL;
    if (pattern.len <= LONGEST_PATTERN)
        code = pcre2_compile((PCRE2_SPTR)pattern.s, pattern.len, options, &error, &offset, NULL);
    if (!code) {
        PCRE2_UCHAR words[160];
        pcre2_get_error_message(error, words, sizeof words);
        *problem = text_format("%s at offset %zu", (const char *)words, offset);
        return NULL;
    }
    struct regex *regex = pool_alloc_lasting(sizeof *regex);
    regex->code = code;
    regex->data = pcre2_match_data_create(1, NULL);
    regex->limits = pcre2_match_context_create(NULL);
    if (!regex->data || !regex->limits)
        die_system("cannot allocate memory");
    pcre2_set_heap_limit(regex->limits, MOST_HEAP_KB);
    return regex;
}

void regex_free(struct regex *regex)
{
    pcre2_code_free(regex->code);
    pcre2_match_data_free(regex->data);
    pcre2_match_context_free(regex->limits);
    free(regex);
}

const char *regex_problem(struct slice pattern)
{
    const char *problem = NULL;
    struct regex *regex = regex_compile(pattern, false, &problem);
    if (regex)
        regex_free(regex);
    return problem;
}

enum match regex_match(struct regex *regex, struct slice subject)
{
    /* PCRE2 counts afresh at each place where a match might start. */
    pcre2_set_match_limit(regex->limits, (uint32_t)(MOST_STEPS / (subject.len + 1)));
    int result = pcre2_match(regex->code, (PCRE2_SPTR)subject.s, subject.len, 0, 0, regex->data,
                             regex->limits);
    if (result >= 0)
        return MATCH_YES;
    return result == PCRE2_ERROR_NOMATCH ? MATCH_NO : MATCH_TOO_HARD;
}
