/*
 * The smtp: transport, for an MTA on this machine or a trusted network. It answers for each
 * recipient. Connections stay open from one batch to the next.
 */

#ifndef LL_SEND_SMTP_H
#define LL_SEND_SMTP_H

#include "send/handover.h"
#include "send/parcel.h"

struct handover smtp_send(const char *names, void **state, const struct parcel *batch);
void smtp_close(void *state);

#endif
