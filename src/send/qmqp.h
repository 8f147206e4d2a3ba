/* The qmqp: transport. Batches go to the relays in turn, and on to the next if one will not do. */

#ifndef LL_SEND_QMQP_H
#define LL_SEND_QMQP_H

#include "send/handover.h"
#include "send/parcel.h"

struct handover qmqp_send(const char *names, void **state, const struct parcel *batch);

#endif
