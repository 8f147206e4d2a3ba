/* The commands that only show something. */

#ifndef LL_COMMAND_LISTING_H
#define LL_COMMAND_LISTING_H

#include "command/script.h"
#include "command/session.h"

void listing_getconfig(struct session *session, const struct item *item);
void listing_who(struct session *session, const struct item *item);
void listing_getlog(struct session *session, const struct item *item);
void listing_help(struct session *session, const struct item *item);

void listing_rules(struct session *session, const struct item *item);
void listing_gettext(struct session *session, const struct item *item);
void listing_status(struct session *session, const struct item *item);
void listing_held(struct session *session, const struct item *item);

#endif
