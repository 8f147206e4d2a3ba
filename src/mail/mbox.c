/* Writing and reading mboxes. */

#include "mail/mbox.h"

#include <time.h>

#include "base/date.h"
#include "base/text.h"
#include "mail/header.h"

static bool looks_like_separator(struct slice line)
{
    return slice_starts(slice_from(line, slice_span(line, ">")), "From ");
}

void mbox_add_lines(stralloc *to, struct slice message)
{
    for (struct slice line; slice_line(&message, &line);) {
        if (looks_like_separator(line))
            text_add_char(to, '>');
        text_add_line(to, line);
    }
    text_add_char(to, '\n');
}

void mbox_add(struct output *out, struct slice message, time_t when)
{
    stralloc entry = {0};
    text_add_string(&entry, text_time("From MAILER-DAEMON %a %b %e %H:%M:%S %Y\n", when));
    mbox_add_lines(&entry, message);
    output_add(out, text_view(&entry));
    stralloc_free(&entry);
}

static time_t time_of_separator(struct slice line)
{
    slice_word(&line);
    slice_word(&line);
    return date_of_mail(line);
}

/* Old archives have lines of text that start with "From ", and that nobody has escaped. */
static bool starts_message(struct slice text)
{
    struct slice line;
    struct field field;
    if (!slice_starts(text, "From ") || !slice_line(&text, &line) || !time_of_separator(line))
        return false;
    return slice_starts(text, ">From ") || header_next(&text, &field);
}

bool mbox_next(struct slice *rest, struct slice *message, time_t *when)
{
    struct slice line;
    if (!slice_starts(*rest, "From ") || !slice_line(rest, &line))
        return false;
    *when = time_of_separator(line);
    while (slice_starts(*rest, ">From ")) /* the separator of an earlier delivery */
        slice_line(rest, &line);
    stralloc out = {0};
    while (!starts_message(*rest) && slice_line(rest, &line))
        text_add_line(&out, slice_from(line, *line.s == '>' && looks_like_separator(line)));
    out.len -= slice_ends(text_view(&out), "\n\n");
    *message = text_keep(&out);
    return true;
}
