/* Buffered writing. */

#include "base/output.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <skalibs/djbunix.h>

#include "base/file.h"

enum { BLOCK = 128 << 10, STRIDE = 2 << 20 };

void output_open(struct output *out, const char *path, int flags)
{
    *out = (struct output){.fd = file_open(path, O_WRONLY | O_CREAT | flags), .name = strdup(path)};
    if (!out->name)
        die_system("cannot allocate memory");
}

static void write_out(struct output *out, struct slice bytes)
{
    for (; bytes.len; bytes = slice_from(bytes, STRIDE)) {
        struct slice piece = slice_upto(bytes, STRIDE);
        file_write(out->fd, piece, out->name);
        if (out != output_standard() && (out->flushed + piece.len) / STRIDE > out->flushed / STRIDE)
            writeback_start(&out->writeback, out->fd);
        out->flushed += piece.len;
    }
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

void output_add_between(struct output *out, char first, struct slice bytes, char last)
{
    char *to = text_reserve(&out->waiting, bytes.len + 2);
    to[0] = first;
    to[bytes.len + 1] = last;
    memcpy(to + 1, bytes.s, bytes.len);
    if ((out->waiting.len += bytes.len + 2) > BLOCK)
        output_flush(out);
}

void output_add_line(struct output *out, struct slice line)
{
    output_add(out, line);
    text_add_char(&out->waiting, '\n');
}

void output_add_netstring(struct output *out, struct slice content)
{
    if (content.len <= BLOCK) {
        text_add_netstring(&out->waiting, content);
        output_add(out, SLICE(""));
        return;
    }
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
    if (!writeback_end(&out->writeback))
        die_system("cannot sync %s", out->name);
    output_abandon(out);
}

void output_abandon(struct output *out)
{
    writeback_end(&out->writeback);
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
    char *text;
    va_list args;
    va_start(args, format);
    if (vasprintf(&text, format, args) < 0)
        die_system("cannot allocate memory");
    va_end(args);
    output_add(output_standard(), slice_of(text));
    free(text);
}
