/* What Linux does better, and how POSIX does it. */

#if defined(__linux__) && !defined(LL_PORTABLE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
#endif

#include "base/system.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef _GNU_SOURCE

int system_anonymous_file(void)
{
    return memfd_create("lancelot", MFD_CLOEXEC);
}

int system_unnamed_file(const char *directory)
{
    return open(directory, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
}

bool system_name_file(int fd, const char *path)
{
    char self[sizeof "/proc/self/fd/2147483647"];
    snprintf(self, sizeof self, "/proc/self/fd/%d", fd);
    return !linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
}

bool system_own_path(char *path, size_t size)
{
    ssize_t len = readlink("/proc/self/exe", path, size - 1);
    if (len <= 0)
        return false;
    path[len] = '\0';
    return true;
}

const char *system_memmem(const char *bytes, size_t len, const char *needle, size_t needle_len)
{
    return memmem(bytes, len, needle, needle_len);
}

#else

int system_unnamed_file(const char *directory)
{
    (void)directory;
    return -1;
}

bool system_name_file(int fd, const char *path)
{
    (void)fd;
    (void)path;
    return false;
}

int system_anonymous_file(void)
{
    char path[] = "/tmp/lancelot.XXXXXX";
    int fd = mkstemp(path);
    if (fd >= 0 && (unlink(path) || fcntl(fd, F_SETFD, FD_CLOEXEC))) {
        close(fd);
        return -1;
    }
    return fd;
}

bool system_own_path(char *path, size_t size)
{
    (void)path;
    (void)size;
    return false;
}

const char *system_memmem(const char *bytes, size_t len, const char *needle, size_t needle_len)
{
    if (!needle_len)
        return bytes;
    for (size_t at = 0; at + needle_len <= len; at++)
        if (bytes[at] == *needle && !memcmp(bytes + at, needle, needle_len))
            return bytes + at;
    return NULL;
}

#endif
