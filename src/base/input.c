/* Files in memory, and making a program's input seekable. */

#include "base/error.h"
#include "base/file.h"

#include <sys/mman.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

static void rewind_fd(int fd)
{
    if (lseek(fd, 0, SEEK_SET))
        die_system("cannot rewind a file");
}

int file_in_memory(struct slice content)
{
    int fd = memfd_create("lancelot", MFD_CLOEXEC);
    if (fd < 0)
        die_system("cannot create a file in memory");
    file_write(fd, content, "a file in memory");
    rewind_fd(fd);
    return fd;
}

struct slice file_capture(int fd, size_t most)
{
    struct stat st;
    if (!fstat(fd, &st) && S_ISREG(st.st_mode) && !lseek(fd, 0, SEEK_CUR))
        return slice_upto(file_map(fd, "the input"), most);
    int copy = file_in_memory(SLICE(""));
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
