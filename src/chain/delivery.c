/* Saving and restoring a delivery's variables. lancelot(7) says what each means. */

#include "chain/delivery.h"

#include <stdlib.h>

#include "base/limit.h"
#include "base/process.h"
#include "base/record.h"

static const char *const variables[] = {
    "SENDER",     "RECIPIENT",  "LOCAL",        "HOST",        "EXT",     "DEFAULT",
    "LL_ID",      "LL_USER",    "LL_METHOD",    "LL_LEVEL",    "LL_NOTE", "LL_SIGNED_TO",
    "LL_ALTERED", "LL_UNASKED", "LL_CONFIRMED", "LL_APPROVED",
};

void environment_save(stralloc *record)
{
    for (size_t i = 0; i < COUNT(variables); i++)
        record_add(record, variables[i], getenv(variables[i]));
}

void environment_restore(struct slice record)
{
    for (size_t i = 0; i < COUNT(variables); i++)
        process_export(variables[i], record_get(record, variables[i]));
}
