/*
 * Leaving in one click (RFC 8058). The outbox holds a post once, with the usual List-Unsubscribe:.
 * As it is sent, that field gives way to one for each recipient.
 */

#ifndef LL_SEND_ONECLICK_H
#define LL_SEND_ONECLICK_H

#include "base/slice.h"
#include "list/list.h"
#include "send/parcel.h"

/* Makes a parcel personal, if it is a post or a digest and post.oneclick says so. */
void oneclick_prepare(struct parcel *parcel, struct list *list);

/* The fields that go on top of a personal parcel's message for this recipient. */
struct slice oneclick_fields(const struct parcel *parcel, struct slice recipient,
                             const char *line_end);

#endif
