/* Files in memory, and making a program's input seekable. */

#include "base/input.h"

#include <sys/stat.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/system.h"

static void rewind_fd(int fd)
{
    if (lseek(fd, 0, SEEK_SET))
        die_system("cannot rewind a file");
}

int input_from_bytes(struct slice content)
{
    int fd = system_anonymous_file();
    if (fd < 0)
        die_system("cannot create a file in memory");
    file_write(fd, content, "a file in memory");
    rewind_fd(fd);
    return fd;
}

struct slice input_read_back(int fd, const char *name)
{
    rewind_fd(fd);
    return file_read_fd(fd, name);
}

struct slice input_capture(int fd, size_t most)
{
    struct stat st;
    if (!fstat(fd, &st) && S_ISREG(st.st_mode) && !lseek(fd, 0, SEEK_CUR))
        return slice_upto(file_map(fd, "the input"), most);
    int copy = input_from_bytes(SLICE(""));
    char block[1 << 16];
    for (ssize_t got; (got = fd_read(fd, block, sizeof block));) {
        if (got < 0)
            die_system("cannot read the input");
        struct slice piece = slice_upto((struct slice){block, (size_t)got}, most);
        file_write(copy, piece, "a file in memory");
        most -= piece.len;
    }
    rewind_fd(copy);
    if (fd_move(fd, copy) < 0)
        die_system("cannot replace the input");
    return file_map(fd, "the input");
}
