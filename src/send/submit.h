/* The transports that run a program of the MTA's. */

#ifndef LL_SEND_SUBMIT_H
#define LL_SEND_SUBMIT_H

#include "send/handover.h"
#include "send/parcel.h"

struct handover submit_to_qmail(const char *program, void **state, const struct parcel *batch);
struct handover submit_to_postfix(const char *program, void **state, const struct parcel *batch);
struct handover submit_to_sendmail(const char *program, void **state, const struct parcel *batch);

const char *submit_usual_qmail(void);
const char *submit_usual_sendmail(void);

/* The name of the one that suits this machine. */
const char *submit_detect(void);

#endif
