/* libFuzzer's entry point, and what the targets share. */

#include "harness.h"

#include <unistd.h>

#include "base/file.h"
#include "base/input.h"
#include "base/pool.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t mark = pool_mark();
    fuzz_one((struct slice){(const char *)data, size});
    pool_release(mark);
    return 0;
}

bool is_within(struct slice piece, struct slice whole)
{
    return !piece.len || (piece.s >= whole.s && slice_end(piece) <= slice_end(whole));
}

bool is_text(struct slice text)
{
    return utf8_is_valid(text) && !slice_find_char(text, '\0');
}

bool is_one_line(struct slice text)
{
    return utf8_is_plain(text_replace(text, SLICE(UTF8_BAD_STRING), SLICE("?")));
}

struct output memory_open(void)
{
    return (struct output){.fd = input_from_bytes(SLICE("")), .name = "memory"};
}

struct slice memory_finish(struct output *out)
{
    output_flush(out);
    lseek(out->fd, 0, SEEK_SET);
    struct slice written = file_read_fd(out->fd, out->name);
    close(out->fd);
    stralloc_free(&out->waiting);
    return written;
}
