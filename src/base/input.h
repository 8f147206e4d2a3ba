/* Input for ourselves and for other programs, always as a file that can be read again. */

#ifndef LL_BASE_INPUT_H
#define LL_BASE_INPUT_H

#include "base/slice.h"

/* A file with no name, holding these bytes and positioned at their start. */
int input_from_bytes(struct slice content);

/* All that a program has written into such a file. */
struct slice input_read_back(int fd, const char *name);

/* Makes fd a seekable file that ends after at most "most" bytes, reads the rest, and maps it. */
struct slice input_capture(int fd, size_t most);

#endif
