/*
 * Asking the name servers in resolv.conf, or the one that LL_NAMESERVER gives as IPV4[:PORT].
 * The C library's resolver has no deadline, and no portable way to choose a server.
 */

#ifndef LL_BASE_DNS_H
#define LL_BASE_DNS_H

#include "base/slice.h"

enum dns_type { DNS_A = 1, DNS_PTR = 12, DNS_MX = 15, DNS_TXT = 16, DNS_AAAA = 28 };

enum dns_status {
    DNS_ANSWERED, /* perhaps with no record of that type */
    DNS_NO_SUCH_NAME,
    DNS_FAILED,
};

struct dns_answer {
    enum dns_status status;
    const char *const *records; /* each as text: an address, a name or the joined strings */
};

/* The deadline, as in net.h, covers all: every server, every try, UDP and TCP. */
struct dns_answer dns_query(const char *name, enum dns_type type, int64_t deadline);

/* An IP address as the records spell it, and the name of its PTR record; NULL if it is none. */
const char *dns_plain_address(const char *address);
const char *dns_reverse_name(const char *address);

#endif
