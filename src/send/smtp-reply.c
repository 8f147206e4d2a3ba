/* SMTP replies. Only their starts are kept, so no server can fill our memory. */

#include "send/smtp-reply.h"

#include <errno.h>

#include "base/net.h"
#include "base/text.h"
#include "base/utf8.h"

enum { LONGEST_LINE = 512, MOST_KEPT = 4096, MOST_READ = 64 << 20 };

struct reader {
    int fd;
    struct smtp_input *input;
    int64_t deadline;
    size_t read;
};

static bool fill(struct reader *reader)
{
    struct smtp_input *input = reader->input;
    if (input->start < input->end)
        return true;
    if (reader->read > MOST_READ) {
        errno = EMSGSIZE;
        return false;
    }
    input->start = 0;
    input->end = net_receive(reader->fd, input->bytes, sizeof input->bytes, reader->deadline);
    reader->read += input->end;
    return input->end;
}

/* Keeps the start of a line. Returns false, with errno, if its end never comes. */
static bool read_line(struct reader *reader, stralloc *line)
{
    struct smtp_input *input = reader->input;
    line->len = 0;
    while (fill(reader)) {
        struct slice waiting = {input->bytes + input->start, input->end - input->start};
        struct slice rest = waiting;
        struct slice piece = slice_cut(&rest, '\n');
        text_add(line, slice_upto(piece, LONGEST_LINE - line->len));
        input->start = input->end - rest.len;
        if (piece.len < waiting.len)
            return true;
    }
    return false;
}

static int code_of(struct slice line)
{
    bool has_code = slice_span(line, DIGITS) == 3 && char_in(*line.s, "2345");
    if (!has_code || (line.len > 3 && !char_in(line.s[3], " -\r")))
        return 0;
    return (int)slice_number(slice_upto(line, 3));
}

struct smtp_reply smtp_reply_read(int fd, struct smtp_input *input, int64_t deadline)
{
    struct reader reader = {fd, input, deadline, 0};
    struct smtp_reply reply = {0};
    stralloc text = {0};
    stralloc kept = {0};
    for (bool more = true; more && !reply.fault;) {
        bool is_whole = read_line(&reader, &kept);
        struct slice line = slice_trim_end(text_view(&kept), "\r");
        if (!text.len)
            reply.code = code_of(line);
        if (text.len < MOST_KEPT)
            text_add_line(&text, line);
        more = slice_first(slice_from(line, 3)) == '-';
        if (!is_whole) {
            reply.timed_out = errno == ETIMEDOUT;
            reply.fault = errno == ECONNRESET ? "it hung up" : strerror(errno);
        } else if (!code_of(line)) {
            reply.fault =
                text_format("its answer is not SMTP: %s", utf8_one_line(slice_upto(line, 80)));
        }
    }
    stralloc_free(&kept);
    reply.text = text_keep(&text);
    return reply;
}

bool smtp_reply_offers(const struct smtp_reply *reply, const char *keyword, struct slice *argument)
{
    struct slice lines = reply->text;
    slice_cut(&lines, '\n'); /* the server's name */
    while (slice_line(&lines, argument)) {
        *argument = slice_from(*argument, 4);
        if (slice_is_nocase(slice_word(argument), keyword))
            return true;
    }
    return false;
}
