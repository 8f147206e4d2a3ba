/* ll-check --dns: the records by which receivers decide whether to believe the list's mail. */

#ifndef LL_TOOLS_CHECK_DNS_H
#define LL_TOOLS_CHECK_DNS_H

#include "tools/findings.h"

struct dns_hints {
    const char *address;  /* from which the mail leaves; NULL to go by the domain's MX hosts */
    const char *selector; /* of the DKIM key; NULL to try the usual ones */
};

void check_dns(struct findings *findings, struct dns_hints hints);

#endif
