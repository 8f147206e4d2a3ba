/* Whether receivers would turn a post away because of its author's DMARC policy (RFC 7489). */

#ifndef LL_MAIL_DMARC_H
#define LL_MAIL_DMARC_H

#include "base/slice.h"
#include "mail/message.h"

/* A value from "a=1; b=2", the syntax of policies, signatures and keys. */
struct slice dmarc_tag(struct slice list, const char *name);

struct dmarc_policy {
    struct slice record; /* empty if there is none */
    struct slice owner;  /* the domain that has it */
    bool is_strict;      /* reject or quarantine */
    bool is_unknown;     /* the look-up failed; that counts as strict */
};

/* The domain's own policy, or else a parent's. All the look-ups together take seconds at most. */
struct dmarc_policy dmarc_policy(struct slice domain);

/*
 * Passing on a post breaks SPF, so it passes DMARC only by a DKIM signature of the author's domain
 * that the list's changes have left whole, and that is good for another day. "original" is NULL if
 * the changes are not known. The policy may be taken as strict, whatever is published.
 */
bool dmarc_would_fail(struct slice domain, bool taken_as_strict, const struct message *original,
                      const struct message *post);

#endif
