/* The log. */

#include "store/log.h"

#include "base/charset.h"
#include "base/file.h"
#include "base/utf8.h"

static void add_column(stralloc *lines, const char *text)
{
    struct slice column = *text ? slice_of(text) : SLICE("-");
    text_add_char(lines, '\t');
    text_add(lines, utf8_is_plain(column) ? column : slice_of(utf8_one_line(column)));
}

void log_add_line(stralloc *lines, const char *who, const char *method, const char *what,
                  const char *old)
{
    static char when[sizeof "2000-01-01T00:00:00Z"];
    static time_t formatted;
    time_t now = time(NULL);
    if (now != formatted)
        memcpy(when, text_time("%Y-%m-%dT%H:%M:%SZ", now), sizeof when);
    formatted = now;

    text_add(lines, (struct slice){when, sizeof when - 1});
    add_column(lines, who);
    add_column(lines, method);
    add_column(lines, what);
    add_column(lines, old);
    text_add_char(lines, '\n');
}

struct slice log_tail(const struct list *list, size_t lines, size_t bytes)
{
    struct slice log;
    file_map_path(list_path(list, "log"), &log);
    size_t start = log.len;
    for (; lines && start; lines--) {
        const char *end = slice_find_last(slice_upto(log, start - 1), '\n');
        size_t earlier = end ? (size_t)(end - log.s) + 1 : 0;
        if (log.len - earlier > bytes)
            break;
        start = earlier;
    }
    stralloc tail = {0};
    text_add(&tail, charset_decode_file(slice_from(log, start)));
    file_unmap(log);
    return text_keep(&tail);
}
