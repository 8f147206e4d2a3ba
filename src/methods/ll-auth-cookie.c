/* ll-auth-cookie: have ll-auth hold the message and ask the subscriber. */

#include "methods/method.h"

static void check(const struct request *request)
{
    (void)request;
    method_say("verdict", "confirm");
}

int main(int argc, char **argv)
{
    method_main(&(struct method){.name = "cookie",
                                 .help = "Has the subscriber confirm each message.",
                                 .check = check},
                argc, argv);
}
