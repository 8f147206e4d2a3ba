/* Moving in from another list manager: what the readers of its directory can call. */

#ifndef LL_IMPORT_IMPORT_H
#define LL_IMPORT_IMPORT_H

#include "actions/member.h"
#include "base/error.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/list.h"

struct import {
    struct list *list;
    struct batch batch;
    const char *source;
    stralloc news; /* printed only once it is true */
    size_t added, known, refused;
};

/* A file of the source, trimmed; empty if it is not there. */
bool import_has(const struct import *import, const char *name);
struct slice import_file(const struct import *import, const char *name);
struct slice import_line(const struct import *import, const char *name); /* its first */

/* An address that comes twice keeps its first flags. */
void import_subscriber(struct import *import, struct slice address, struct slice name,
                       unsigned flags);

/* Sets a parameter, unless the value is empty. */
void import_setting(struct import *import, const char *name, struct slice value);
void import_footer(struct import *import, struct slice text);
void import_days(struct import *import, const char *name, struct slice amount, int64_t per_day);

/* Reports what was not carried over. */
PRINTF_LIKE(2) void import_left(struct import *import, const char *format, ...);
void import_left_address(struct import *import, struct slice address);

#endif
