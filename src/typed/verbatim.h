/*
 * The lines between "settext NAME <<END" and END are taken as they are, empty ones too. They lose
 * only the margin that the first line has: its quote marks and indentation. Among clean lines each
 * has VERBATIM_MARK before it, so that nothing takes it for a command or a password.
 */

#ifndef LL_TYPED_VERBATIM_H
#define LL_TYPED_VERBATIM_H

#include "base/slice.h"

#define VERBATIM_MARK ":"

/* Whether a clean line opens such a block; and then its name and its last word. */
bool verbatim_opens(struct slice line, struct slice *name, struct slice *end);

/* The margin of the raw line that has opened it; and a later raw line without that. */
struct slice verbatim_margin(struct slice raw);
struct slice verbatim_line(struct slice raw, struct slice margin);

#endif
