/* Writing mboxes. */

#include "mail/mbox.h"

#include <time.h>

#include "base/text.h"

static bool looks_like_separator(struct slice line)
{
    return slice_starts(slice_from(line, slice_span(line, ">")), "From ");
}

void mbox_add(struct output *out, struct slice message, time_t when)
{
    output_add_line(out, slice_of(text_time("From MAILER-DAEMON %a %b %e %H:%M:%S %Y", when)));
    for (struct slice line; slice_line(&message, &line);) {
        if (looks_like_separator(line))
            output_add(out, SLICE(">"));
        output_add_line(out, line);
    }
    output_add(out, SLICE("\n"));
}
