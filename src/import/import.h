/* Moving in from another list manager: what the readers of its directory can call. */

#ifndef LL_IMPORT_IMPORT_H
#define LL_IMPORT_IMPORT_H

#include "actions/member.h"
#include "base/error.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/list.h"

struct import {
    struct list *list;
    struct batch batch;
    const char *source;
    stralloc news; /* printed only once it is true */
    size_t added, known, refused;
    struct map rules; /* the strictest action so far for each match */
    bool needs_brake;
    stralloc archive; /* the paths of the old list's posts, one a line */
};

/* A file of the source, trimmed; empty if it is not there. */
bool import_has(const struct import *import, const char *name);
struct slice import_file(const struct import *import, const char *name);
struct slice import_line(const struct import *import, const char *name); /* its first */

/* An address that comes twice keeps its first flags. */
void import_subscriber(struct import *import, struct slice address, struct slice name,
                       unsigned flags);

/* After the subscribers. One who is not among them is only named. */
void import_moderator(struct import *import, struct slice address);

/* Notes the files in a folder of the source whose names are numbers, in their order, as posts. */
void import_posts(struct import *import, const char *folder, bool in_subfolders);

/* Sets a parameter, unless the value is empty. */
void import_setting(struct import *import, const char *name, struct slice value);
void import_post_policy(struct import *import, const char *policy);
void import_footer(struct import *import, struct slice text);
void import_days(struct import *import, const char *name, struct slice amount, int64_t per_day);

/* Reports what was not carried over. */
PRINTF_LIKE(2) void import_left(struct import *import, const char *format, ...);
void import_left_address(struct import *import, struct slice address);

#endif
