/*
 * A record is lines of "name value", then optionally an empty line and any bytes as its body.
 * It is the format of the files under state/ and of a plugin's answer.
 */

#ifndef LL_BASE_RECORD_H
#define LL_BASE_RECORD_H

#include "base/slice.h"
#include "base/text.h"

/* Adds a field, unless the value is NULL. A line end in the value becomes a space. */
void record_add(stralloc *record, const char *name, const char *value);
void record_add_body(stralloc *record, struct slice body);

/* Takes fields off *rest up to the next one of this name, and returns its value or NULL. */
const char *record_next(struct slice *rest, const char *name);

const char *record_get(struct slice record, const char *name);
const char *record_string(struct slice record, const char *name); /* "" if absent */
int64_t record_number(struct slice record, const char *name);     /* -1 if absent */
struct slice record_body(struct slice record);

#endif
