/* Encoding for SMTP. */

#include "send/smtp-data.h"

#include "base/address.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/compose.h"

/* A CR that ends no line becomes a space: some servers would take it for the end of one. */
static void add_line(stralloc *out, struct slice line)
{
    while (slice_find_char(line, '\r')) {
        text_add(out, slice_cut(&line, '\r'));
        text_add_char(out, ' ');
    }
    text_add(out, line);
    text_add(out, SLICE("\r\n"));
}

struct smtp_data smtp_data_encode(struct slice message)
{
    struct smtp_data data = {.has_8bit = !slice_is_ascii(message)};
    stralloc out = {0};
    text_reserve(&out, message.len + message.len / 16);
    for (struct slice line; slice_line(&message, &line);) {
        if (slice_first(line) == '.')
            text_add_char(&out, '.');
        add_line(&out, line);
        data.size += line.len + 2;
    }
    text_add(&out, SLICE(".\r\n"));
    data.bytes = text_keep(&out);
    return data;
}

const char *smtp_data_path(struct slice address)
{
    if (slice_is(address, "#@[]")) /* qmail's sender of a double bounce */
        return "<>";
    address = slice_of(utf8_one_line(address));
    struct slice local = address_local(address);
    bool has_odd_dot =
        slice_first(local) == '.' || slice_last(local) == '.' || slice_find(local, SLICE(".."));
    if (!has_odd_dot && slice_span_not(local, " \"\\()<>[],;:@") == local.len)
        return text_format("<%s>", address.s);
    return text_format("<%s%s>", compose_quoted(local), slice_end(local));
}
