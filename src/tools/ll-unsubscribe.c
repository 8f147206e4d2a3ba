/* ll-unsubscribe: remove subscribers. */

#include "actions/options.h"
#include "tools/members.h"

int main(int argc, char **argv)
{
    members_main(UNSUBSCRIBE,
                 "Removes subscribers and their credentials, and sends each a goodbye mail.\n\n"
                 "  --nogoodbye  send no goodbye mail\n",
                 argc, argv);
}
