/* What a question shows must be exactly what will run. */

#include "command/showing.h"

#include "base/text.h"
#include "command/script.h"
#include "mail/body.h"
#include "mail/message.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "typed/lines.h"
#include "typed/secret.h"

enum { MOST_BYTES = 64 << 10 };

static bool is_secret(struct slice line)
{
    struct slice secret;
    return secret_in_line(line, &secret) != SECRET_NONE;
}

static struct lines without_secrets(struct lines lines)
{
    stralloc kept = {0};
    struct line line;
    for (const char *start = lines.packed.s; lines_next(&lines, &line); start = lines.packed.s)
        if (!is_secret(line.text))
            text_add(&kept, slice_between(start, lines.packed.s));
    return (struct lines){text_keep(&kept)};
}

/* Such a line may continue a value or a wrapped command. */
static bool secrets_matter(struct lines lines)
{
    struct lines others = without_secrets(lines);
    if (others.packed.len == lines.packed.len)
        return false;
    struct script with = script_parse(lines);
    struct script without = script_parse(others);
    if (with.count != without.count || with.dryrun != without.dryrun)
        return true;
    for (size_t i = 0; i < with.count; i++)
        if (!slice_equal(with.items[i].arguments, without.items[i].arguments) ||
            !with.items[i].problem != !without.items[i].problem)
            return true;
    return false;
}

struct slice showing_request(const struct list *list, struct slice message, bool is_prose)
{
    struct lines lines = lines_from_mail(body_as_typed(message_parse(message).root));
    bool hides = !is_prose && !secrets_matter(lines); /* prose has lost its real ones already */
    stralloc shown = {0};
    size_t omitted = 0;
    for (struct line line; lines_next(&lines, &line);) {
        if (omitted || shown.len + line.text.len > MOST_BYTES)
            omitted += *line.text.s != '#';
        else if (hides && is_secret(line.text))
            layout_entry(&shown, slice_of(phrase(list, "secret-not-shown", "")));
        else
            layout_entry(&shown, line.text);
    }
    if (omitted)
        layout_comment(&shown, slice_of(phrase(list, "more-lines", text_format("%zu", omitted))));
    return text_keep(&shown);
}
