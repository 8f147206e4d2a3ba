/* ll-subchange: change subscribers' flags and names. */

#include "actions/options.h"
#include "tools/members.h"

int main(int argc, char **argv)
{
    members_main(SUBCHANGE,
                 "Changes subscribers' flags. An ADDRESS with a name also renames.\n\n"
                 "  --nomail, --mail            stop or resume posts; --mail also undoes bounces\n"
                 "  --until DATE                stop them until that day\n"
                 "  --nometoo, --metoo          no copy of their own posts, or again\n"
                 "  --nodupes, --dupes          no copy of posts sent to them directly, or again\n"
                 "  --address NEW               give them a new address\n"
                 "  --alias OTHER               let another address post for them\n"
                 "  --noalias OTHER             or no longer\n"
                 "  --digest, --nodigest        digests, or single posts\n"
                 "  --moderated, --nomoderated  hold their posts for a moderator, or not\n"
                 "  --moderator, --nomoderator  let them decide on held mail, or no longer\n"
                 "  --admin, --noadmin          appoint or demote an administrator\n",
                 argc, argv);
}
