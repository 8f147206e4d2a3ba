/* What the fuzz targets share. A target is one function, which asserts what must always hold. */

#ifndef LL_FUZZ_HARNESS_H
#define LL_FUZZ_HARNESS_H

#include <assert.h>

#include "base/output.h"
#include "base/utf8.h"

void fuzz_one(struct slice input);

bool is_within(struct slice piece, struct slice whole);

/* Valid UTF-8 without NULs; and that without any control character. */
bool is_text(struct slice text);
bool is_one_line(struct slice text);

/* An output that goes to memory. Finishing it gives what was written. */
struct output memory_open(void);
struct slice memory_finish(struct output *out);

#endif
