/* A message and its addresses as they go over SMTP. */

#ifndef LL_SEND_SMTP_DATA_H
#define LL_SEND_SMTP_DATA_H

#include "base/slice.h"

struct smtp_data {
    struct slice bytes; /* with CRLF, doubled dots and the final dot */
    size_t size;        /* as SIZE counts it */
    bool has_8bit;
};

struct smtp_data smtp_data_encode(struct slice message);

/* An address in brackets, quoted if need be. */
const char *smtp_data_path(struct slice address);

#endif
