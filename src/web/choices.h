/*
 * The part of a form that shows a subscription. It carries what it showed, so that only what the
 * visitor has changed is changed.
 */

#ifndef LL_WEB_CHOICES_H
#define LL_WEB_CHOICES_H

#include "list/subscriber.h"
#include "web/visit.h"

void choices_show(struct visit *visit, const struct subscriber *member);

/* As options of subchange, such as "digest" and "until=DATE", with NULL after the last. */
const char **choices_changed(const struct visit *visit);

/* NULL if it was left as it is. */
const char *choices_new_name(const struct visit *visit);

#endif
