/* What comes of an action. */

#ifndef LL_ACTIONS_OUTCOME_H
#define LL_ACTIONS_OUTCOME_H

#include "list/rules.h"

enum status {
    STATUS_DONE,
    STATUS_UNCHANGED,
    STATUS_REFUSED, /* understood, but against a rule */
    STATUS_ERROR,
};

struct outcome {
    enum status status;
    const char *phrase; /* why, or a remark; may be NULL */
    const char *detail;
};

#define OUTCOME_DONE ((struct outcome){STATUS_DONE, NULL, ""})

static inline struct outcome outcome_done(const char *phrase, const char *detail)
{
    return (struct outcome){STATUS_DONE, phrase, detail};
}

static inline struct outcome outcome_unchanged(const char *phrase)
{
    return (struct outcome){STATUS_UNCHANGED, phrase, ""};
}

static inline struct outcome outcome_refused(const char *phrase, const char *detail)
{
    return (struct outcome){STATUS_REFUSED, phrase, detail};
}

static inline struct outcome outcome_error(const char *phrase, const char *detail)
{
    return (struct outcome){STATUS_ERROR, phrase, detail};
}

static inline bool outcome_failed(struct outcome outcome)
{
    return outcome.status == STATUS_REFUSED || outcome.status == STATUS_ERROR;
}

/* What is to happen to a post, or to a request to join or leave. */
enum course { COURSE_REFUSE, COURSE_DISCARD, COURSE_CONFIRM, COURSE_MODERATE, COURSE_PROCEED };

struct ruling {
    enum course course;
    struct outcome why; /* of a refusal; or, as words for the log, of a discarding */
};

static inline struct ruling ruling_discard(struct rule_verdict rules)
{
    return (struct ruling){COURSE_DISCARD, outcome_refused("discarded by a rule", rules.rule)};
}

#endif
