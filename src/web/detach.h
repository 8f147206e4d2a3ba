/*
 * Work that may take longer than a visitor would wait, such as sending mail. It is done by a
 * process of its own, which the web server does not wait for.
 */

#ifndef LL_WEB_DETACH_H
#define LL_WEB_DETACH_H

#include "list/list.h"

/*
 * The work gets the list, opened anew, and says whether it is done. So does the result, which is
 * false also if the work goes on after so many seconds.
 */
bool detach_run(const struct list *list, bool (*work)(struct list *list, const char *about),
                const char *about, unsigned seconds);

#endif
