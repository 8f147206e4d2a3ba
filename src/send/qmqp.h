/* The qmqp: transport. */

#ifndef LL_SEND_QMQP_H
#define LL_SEND_QMQP_H

#include "send/parcel.h"
#include "send/transport.h"

enum sent qmqp_send(struct transport *transport, const struct parcel *parcel);

#endif
