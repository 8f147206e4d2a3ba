/* Spam filters' header fields. Whoever forges one only harms their own mail. */

#include "mail/spam.h"

#include "base/limit.h"
#include "mail/header.h"

static const struct {
    const char *field, *start;
} marks[] = {
    {"X-Spam-Flag", "yes"},
    {"X-Spam-Flag", "true"},
    {"X-Spam-Status", "yes"},
    {"X-Spam", "yes"},
    {"X-Spam", "true"},
    {"X-Spamd-Result", "default: true"},
    {"X-Rspamd-Action", "add"},
    {"X-Rspamd-Action", "rewrite"},
    {"X-Rspamd-Action", "reject"},
};

bool spam_is_marked(struct slice header)
{
    for (struct field field; header_next(&header, &field);)
        for (size_t i = 0; i < COUNT(marks); i++)
            if (slice_is_nocase(field.name, marks[i].field) &&
                slice_starts_nocase(field.value, marks[i].start))
                return true;
    return false;
}
