/*
 * Another manager's bans and filters as rules. The new list is never more open than the old one,
 * so where one cannot be translated, all posts and newcomers are held.
 */

#ifndef LL_IMPORT_FILTERS_H
#define LL_IMPORT_FILTERS_H

#include "base/error.h"
#include "base/slice.h"
#include "import/import.h"
#include "list/rule.h"

/* Says what could not be translated. Finishing then adds the rule that holds everything. */
PRINTF_LIKE(2) void filters_brake(struct import *import, const char *format, ...);
void filters_finish(struct import *import);

/* Each of these does so by itself if it fails; but an "allow" is only left out. */
void filters_add(struct import *import, enum rule_action action, struct slice match);

/* A regular expression of Python's or POSIX's as "/regex/". */
struct slice filters_pattern(struct slice regex);

/* For a regular expression on whole lines of the header, such as "^Subject:.*pills". */
void filters_add_for_header(struct import *import, enum rule_action action, struct slice regex);

#endif
