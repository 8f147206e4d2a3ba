/* Whether receivers would turn a post away because of its author's DMARC policy (RFC 7489). */

#ifndef LL_MAIL_DMARC_H
#define LL_MAIL_DMARC_H

#include "base/slice.h"
#include "mail/message.h"

/*
 * Passing on a post breaks SPF, so it passes DMARC only by a DKIM signature of the author's
 * domain that the list's changes have left whole. "original" is NULL if those are not known.
 * A look-up that fails counts as a strict policy. LL_NAMESERVER, as IPV4[:PORT], overrules
 * resolv.conf.
 */
bool dmarc_would_fail(struct slice domain, const struct message *original,
                      const struct message *post);

#endif
