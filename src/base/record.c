/* Records. */

#include "base/record.h"

void record_add(stralloc *record, const char *name, const char *value)
{
    if (!value)
        return;
    text_add_format(record, "%s ", name);
    for (; *value; value++)
        text_add_char(record, char_in(*value, "\r\n") ? ' ' : *value);
    text_add_char(record, '\n');
}

void record_add_body(stralloc *record, struct slice body)
{
    text_add_char(record, '\n');
    text_add(record, body);
}

const char *record_next(struct slice *rest, const char *name)
{
    for (struct slice line; slice_first(*rest) != '\n' && slice_line(rest, &line);)
        if (slice_is_nocase(slice_cut(&line, ' '), name))
            return text_string(line);
    return NULL;
}

const char *record_get(struct slice record, const char *name)
{
    return record_next(&record, name);
}

const char *record_string(struct slice record, const char *name)
{
    const char *value = record_get(record, name);
    return value ? value : "";
}

int64_t record_number(struct slice record, const char *name)
{
    return slice_number(slice_of(record_string(record, name)));
}

struct slice record_body(struct slice record)
{
    for (struct slice line; slice_line(&record, &line) && line.len;)
        ;
    return record;
}
