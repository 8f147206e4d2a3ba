/* ll-subscribe, ll-unsubscribe and ll-subchange are one program but for the operation. */

#ifndef LL_TOOLS_MEMBERS_H
#define LL_TOOLS_MEMBERS_H

#include "actions/options.h"

_Noreturn void members_main(enum operation operation, const char *help, int argc, char **argv);

#endif
