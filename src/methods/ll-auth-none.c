/* ll-auth-none: every message passes, at level 0. */

#include "methods/method.h"

static void check(const struct request *request)
{
    (void)request;
    method_say("verdict", "pass");
}

int main(int argc, char **argv)
{
    method_main(&(struct method){.name = "none", .help = "Proves nothing.", .check = check}, argc,
                argv);
}
