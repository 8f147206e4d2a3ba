/* What a spam filter in the MTA has said of a message. */

#ifndef LL_MAIL_SPAM_H
#define LL_MAIL_SPAM_H

#include "base/slice.h"

/* By the usual fields of SpamAssassin and Rspamd. */
bool spam_is_marked(struct slice header);

#endif
