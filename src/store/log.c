/* The log. */

#include "store/log.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/charset.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/utf8.h"

static void add_column(stralloc *lines, const char *text)
{
    struct slice column = *text ? slice_of(text) : SLICE("-");
    text_add_char(lines, '\t');
    text_add(lines, utf8_is_plain(column) ? column : slice_of(utf8_one_line(column)));
}

struct slice log_time(time_t when)
{
    return slice_of(text_time("%Y-%m-%dT%H:%M:%SZ", when));
}

void log_add_line(stralloc *lines, const char *who, const char *method, const char *what,
                  const char *old)
{
    static time_t second;
    static char when[32];
    if (second != time(NULL)) {
        second = time(NULL);
        snprintf(when, sizeof when, "%s", log_time(second).s);
    }
    text_add_string(lines, when);
    add_column(lines, who);
    add_column(lines, method);
    add_column(lines, what);
    add_column(lines, old);
    text_add_char(lines, '\n');
}

size_t log_size(const struct store *store)
{
    struct stat st;
    return file_stat(store_path(store, LOG_NAME), &st) ? (size_t)st.st_size : 0;
}

struct slice log_read_from(const struct store *store, size_t offset)
{
    if (log_size(store) <= offset)
        return SLICE("");
    const char *path = store_path(store, LOG_NAME);
    int fd = file_open(path, O_RDONLY);
    if (lseek(fd, (off_t)offset, SEEK_SET) < 0)
        die_system("cannot read %s", path);
    struct slice end = file_read_fd(fd, path);
    fd_close(fd);
    return end;
}

static struct slice last_bytes(const struct store *store, size_t count)
{
    size_t size = log_size(store);
    return log_read_from(store, size > count ? size - count : 0);
}

bool log_ends_in_line(const struct store *store)
{
    struct slice last = last_bytes(store, 1);
    return last.len && slice_last(last) != '\n';
}

struct slice log_tail(const struct store *store, size_t lines, size_t bytes)
{
    struct slice log = last_bytes(store, bytes + 1);
    size_t start = log.len;
    for (; lines && start; lines--) {
        const char *end = slice_find_last(slice_upto(log, start - 1), '\n');
        size_t earlier = end ? (size_t)(end - log.s) + 1 : 0;
        if (log.len - earlier > bytes)
            break;
        start = earlier;
    }
    return charset_decode_file(slice_from(log, start));
}

/* "log.2" is older than "log.1", but "log-20270101" is older than "log-20270201". */
static int by_age(const void *a, const void *b)
{
    const char *x = *(const char *const *)a + strlen(LOG_NAME);
    const char *y = *(const char *const *)b + strlen(LOG_NAME);
    if (!*x || !*y)
        return !*x - !*y;
    if (*x != '.' || *y != '.')
        return strcmp(x, y);
    int64_t m = slice_number(slice_of(x + 1)), n = slice_number(slice_of(y + 1));
    return (m < n) - (m > n);
}

const char **log_names(const struct store *store)
{
    const char **names = directory_names(store->dir), **kept = names;
    for (const char **name = names; *name; name++) {
        struct slice rest = slice_of(*name);
        if (slice_skip(&rest, LOG_NAME) && (!rest.len || slice_all(rest, DIGITS ".-")))
            *kept++ = *name;
    }
    *kept = NULL;
    qsort(names, text_count(names), sizeof *names, by_age);
    return names;
}

void log_visit(const struct store *store, const char *name,
               void (*visit)(void *context, struct slice line), void *context)
{
    const char *path = store_path(store, name);
    if (!file_exists(path))
        return;
    FILE *log = fdopen(file_open(path, O_RDONLY), "r");
    char *line = NULL;
    size_t room = 0, mark = pool_mark();
    for (ssize_t len; log && (len = getline(&line, &room, log)) > 0; pool_release(mark))
        visit(context, slice_trim_end((struct slice){line, (size_t)len}, "\n"));
    if (!log || !feof(log))
        die_system("cannot read %s", path);
    free(line);
    fclose(log);
}

struct log_line log_split(struct slice line)
{
    struct log_line columns;
    columns.when = slice_cut(&line, '\t');
    columns.who = slice_cut(&line, '\t');
    columns.method = slice_cut(&line, '\t');
    columns.what = slice_cut(&line, '\t');
    columns.old = line;
    return columns;
}
