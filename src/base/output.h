/* Buffered writing in which every failure exits with EXIT_TEMPORARY. */

#ifndef LL_BASE_OUTPUT_H
#define LL_BASE_OUTPUT_H

#include "base/error.h"
#include "base/slice.h"
#include "base/text.h"

struct output {
    int fd;
    char *name;
    stralloc waiting;
    size_t flushed;
};

void output_open(struct output *out, const char *path, int flags);
void output_add(struct output *out, struct slice bytes);
void output_add_line(struct output *out, struct slice line);
void output_add_netstring(struct output *out, struct slice content);
void output_flush(struct output *out);

/* How many bytes have been added. */
size_t output_size(const struct output *out);

/* Finishing flushes, syncs and closes. Abandoning only closes, and may be done at any time. */
void output_finish(struct output *out);
void output_abandon(struct output *out);

/* Standard output, which program_exit flushes. */
struct output *output_standard(void);
PRINTF_LIKE(1) void output_print(const char *format, ...);

#endif
