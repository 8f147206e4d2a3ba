/* Who could join and post on a Mailman 2 list, as policies and rules. It comes after the members.
 */

#ifndef LL_IMPORT_MAILMAN_ACCESS_H
#define LL_IMPORT_MAILMAN_ACCESS_H

#include "import/mailman-list.h"

void mailman_import_access(struct mailman old);

#endif
