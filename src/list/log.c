/* The log. */

#include "list/log.h"

#include "base/charset.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/utf8.h"

void log_add_line(stralloc *lines, const char *who, const char *method, const char *what,
                  const char *old)
{
    static char when[32];
    static time_t formatted;
    struct tm parts;
    time_t now = time(NULL);
    if (now != formatted)
        strftime(when, sizeof when, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    formatted = now;

    const char *columns[] = {who, method, what, old};
    text_add_string(lines, when);
    for (size_t i = 0; i < COUNT(columns); i++) {
        struct slice column = slice_of(*columns[i] ? columns[i] : "-");
        text_add_char(lines, '\t');
        text_add(lines, utf8_is_plain(column) ? column : slice_of(utf8_one_line(column)));
    }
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
