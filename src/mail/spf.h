/* Whether a domain's SPF record lets an IP address send its mail (RFC 7208). */

#ifndef LL_MAIL_SPF_H
#define LL_MAIL_SPF_H

#include "base/slice.h"

enum spf_result {
    SPF_ALLOWED,
    SPF_NOT_ALLOWED,
    SPF_BROKEN,
    SPF_UNKNOWN, /* the DNS failed, or the answer depends on macros, "exists" or "ptr" */
};

/* Counts the SPF records among a domain's TXT records, and gives the last. */
size_t spf_find(const char *const *records, const char **found);

enum spf_result spf_check(const char *domain, const char *address, int64_t deadline);

#endif
