/* One line of the file "rules": an action, and what it applies to. */

#ifndef LL_LIST_RULE_H
#define LL_LIST_RULE_H

#include "base/slice.h"

/* From the mildest to the strictest. */
enum rule_action { RULE_NONE, RULE_ALLOW, RULE_HOLD, RULE_REJECT, RULE_DISCARD, RULE_BAN };

enum rule_kind { RULE_ADDRESS, RULE_DOMAIN, RULE_AUTHOR_PATTERN, RULE_FIELD_PATTERN };

struct rule {
    enum rule_action action;
    enum rule_kind kind;
    struct slice match; /* as it was written */
    struct slice field, pattern;
};

enum rule_action rule_action_named(struct slice word);
const char *rule_action_name(enum rule_action action);

/* These return NULL, or the phrase for what is wrong. They do not compile the pattern. */
const char *rule_read(struct slice line, struct rule *rule);
const char *rule_read_match(struct slice match, struct rule *rule);

/* PCRE2's words for what is wrong with the pattern; or NULL. */
const char *rule_check_pattern(const struct rule *rule);

/* The match in a form that is the same for all its spellings. */
const char *rule_key(const struct rule *rule);

/* Whether a text was probably meant as a match, rather than as the rest of a sentence. */
bool rule_looks_like_match(struct slice text);

#endif
