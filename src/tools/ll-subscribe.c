/* ll-subscribe: add subscribers. */

#include "actions/options.h"
#include "tools/members.h"

int main(int argc, char **argv)
{
    members_main(SUBSCRIBE,
                 "Adds subscribers, and sends each a welcome mail.\n\n"
                 "  --nomail     they may post, but get no posts\n"
                 "  --digest     they get digests instead of single posts\n"
                 "  --moderated  their posts wait for a moderator\n"
                 "  --nometoo, --nodupes, --until DATE   as for ll-subchange\n"
                 "  --nowelcome  send no welcome mail\n",
                 argc, argv);
}
