/* Fuzzes the reading of bounces. */

#include "harness.h"

#include "mail/bounce.h"

void fuzz_one(struct slice input)
{
    struct message message = message_parse(input);
    const struct failure *failure = bounce_read(&message);
    assert(failure->words);
    for (; failure->words; failure++)
        assert(!*failure->recipient || address_is_valid(slice_of(failure->recipient)));
}
