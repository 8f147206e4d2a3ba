/* Showing someone the message that they are asked to vouch for. */

#ifndef LL_COMMAND_SHOWING_H
#define LL_COMMAND_SHOWING_H

#include "base/slice.h"
#include "list/list.h"

/* Its lines as comments. A secret is blotted out, unless its line is part of a command. */
struct slice showing_request(const struct list *list, struct slice message, bool is_prose);

#endif
