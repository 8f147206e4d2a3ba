/* Stamps and seals. */

#include "store/stamp.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/text.h"

enum { SEAL_SIZE = 320 };

/* The first number changes with what counts as a sound row, so no other release's index is used. */
struct stamp stamp_of(const struct stat *st)
{
    struct stamp stamp;
    snprintf(stamp.text, sizeof stamp.text, "2 %llu %lld %lld.%09ld %lld.%09ld",
             (unsigned long long)st->st_ino, (long long)st->st_size, (long long)st->st_mtim.tv_sec,
             st->st_mtim.tv_nsec, (long long)st->st_ctim.tv_sec, st->st_ctim.tv_nsec);
    return stamp;
}

static struct slice word_number(const struct stamp *stamp, int n)
{
    struct slice rest = slice_of(stamp->text);
    while (n--)
        slice_word(&rest);
    return slice_word(&rest);
}

size_t stamp_size(const struct stamp *stamp)
{
    return (size_t)slice_number(word_number(stamp, 2));
}

struct timespec stamp_time(const struct stamp *stamp)
{
    struct slice time = word_number(stamp, 3), seconds = slice_cut(&time, '.');
    return (struct timespec){(time_t)strtoll(seconds.s, NULL, 10), (long)slice_number(time)};
}

const char *seal_pack(const struct seal *seal)
{
    return text_format("%zu %s", seal->blanks, seal->indexed.text);
}

struct seal seal_unpack(struct slice line)
{
    struct seal seal = {.blanks = (size_t)slice_number(slice_word(&line))};
    snprintf(seal.indexed.text, sizeof seal.indexed.text, "%.*s", SLICE_ARG(slice_trim(line)));
    return seal;
}

static const char *path_for(const char *table)
{
    return text_format("%s.cdb.seal", table);
}

bool seal_read(const char *table, const struct stamp *now, struct seal *seal)
{
    char bytes[SEAL_SIZE];
    int fd = open(path_for(table), O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return false;
    bool is_whole = read(fd, bytes, sizeof bytes) == sizeof bytes;
    fd_close(fd);
    struct slice rest = {bytes, is_whole ? sizeof bytes : 0};
    if (!slice_is(slice_cut(&rest, '\n'), now->text))
        return false;
    *seal = seal_unpack(rest);
    return true;
}

/* Of one size, and written over: replacing a file makes some file systems sync it. */
void seal_write(const char *table, const struct stamp *now, const struct seal *seal)
{
    const char *lines = text_format("%s\n%s", now->text, seal_pack(seal));
    int fd = open(path_for(table), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    if (fd < 0)
        return;
    if (write(fd, text_format("%-*s\n", SEAL_SIZE - 1, lines), SEAL_SIZE) != SEAL_SIZE)
        unlink(path_for(table));
    fd_close(fd);
}
