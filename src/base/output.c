/* Buffered writing. */

#include "base/output.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/pool.h"

enum { BLOCK = 128 << 10 };

void output_open(struct output *out, const char *path, int flags)
{
    *out = (struct output){.fd = file_open(path, O_WRONLY | O_CREAT | flags), .name = strdup(path)};
    if (!out->name)
        die_system("cannot allocate memory");
}

static void write_out(struct output *out, struct slice bytes)
{
    file_write(out->fd, bytes, out->name);
    out->flushed += bytes.len;
}

void output_flush(struct output *out)
{
    write_out(out, text_view(&out->waiting));
    out->waiting.len = 0;
}

void output_add(struct output *out, struct slice bytes)
{
    if (out->waiting.len + bytes.len > BLOCK)
        output_flush(out);
    if (bytes.len > BLOCK)
        write_out(out, bytes);
    else
        text_add(&out->waiting, bytes);
}

void output_add_line(struct output *out, struct slice line)
{
    output_add(out, line);
    text_add_char(&out->waiting, '\n');
}

void output_add_netstring(struct output *out, struct slice content)
{
    text_add_format(&out->waiting, "%zu:", content.len);
    output_add(out, content);
    text_add_char(&out->waiting, ',');
}

size_t output_size(const struct output *out)
{
    return out->flushed + out->waiting.len;
}

void output_finish(struct output *out)
{
    output_flush(out);
    file_sync(out->fd, out->name);
    output_abandon(out);
}

void output_abandon(struct output *out)
{
    if (out->name)
        fd_close(out->fd);
    stralloc_free(&out->waiting);
    free(out->name);
    out->name = NULL;
}

struct output *output_standard(void)
{
    static struct output standard = {.fd = 1, .name = "standard output"};
    return &standard;
}

void output_print(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    size_t mark = pool_mark();
    output_add(output_standard(), slice_of(text_format_list(format, args)));
    pool_release(mark);
    va_end(args);
}
