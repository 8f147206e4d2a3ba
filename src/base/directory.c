/* Directories and paths. */

#include "base/directory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/text.h"

void directory_sync(const char *path)
{
    int fd = file_open(path, O_RDONLY | O_DIRECTORY);
    file_sync(fd, path);
    fd_close(fd);
}

void directory_make(const char *path)
{
    if (file_exists(path))
        return;
    directory_make(path_parent(path));
    if (mkdir(path, 0700) && errno != EEXIST)
        die_system("cannot create %s", path);
    directory_sync(path_parent(path));
}

const char *path_parent(const char *path)
{
    stralloc parent = {0};
    if (!sadirname(&parent, path, strlen(path)))
        die_system("cannot allocate memory");
    return text_keep(&parent).s;
}

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_absolute(const char *path)
{
    char *absolute = realpath(path, NULL);
    if (!absolute)
        die_system("cannot find %s", path);
    return pool_adopt(absolute);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

const char **directory_names(const char *directory)
{
    struct dirent **entries = NULL;
    int count = scandir(directory, &entries, is_visible, alphasort);
    if (count < 0 && errno != ENOENT && errno != ENOTDIR)
        die_system("cannot read %s", directory);
    const char **names = pool_alloc((size_t)(count + 2) * sizeof *names);
    for (int i = 0; i < count; i++)
        names[i] = ((struct dirent *)pool_adopt(entries[i]))->d_name;
    free(entries);
    return names;
}

void directory_visit(const char *directory, void (*visit)(void *context, const char *name),
                     void *context)
{
    DIR *stream = opendir(directory);
    if (!stream && (errno == ENOENT || errno == ENOTDIR))
        return;
    for (const struct dirent *entry; stream && (errno = 0, entry = readdir(stream));)
        if (is_visible(entry))
            visit(context, entry->d_name);
    if (!stream || errno || closedir(stream))
        die_system("cannot read %s", directory);
}

bool directory_is_empty(const char *path)
{
    return file_exists(text_format("%s/.", path)) && !*directory_names(path);
}

const char *path_nearest(const char *path)
{
    while (!file_exists(path))
        path = path_parent(path);
    return path;
}
