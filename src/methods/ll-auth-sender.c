/* ll-auth-sender: believe the From: address. */

#include "base/address.h"
#include "base/limit.h"
#include "base/slice.h"
#include "mail/message.h"
#include "methods/method.h"

static void check(const struct request *request)
{
    struct message message = message_read(LIMIT_MESSAGE);
    struct person author;
    bool matches = message_author(&message, &author) &&
                   address_equal(slice_of(author.address), slice_of(request->address));
    method_say("verdict", matches ? "pass" : "absent");
}

int main(int argc, char **argv)
{
    method_main(
        &(struct method){.name = "sender", .help = "Believes the From: address.", .check = check},
        argc, argv);
}
