/* Drafts are files without a name, so they leave nothing behind and disturb no backup. */

#include "store/draft.h"

#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/system.h"

enum { SMALLEST = 128 << 10, MOST = 4 };

static struct draft {
    int fd;
    size_t head_size;
    struct slice body; /* known by its address; empty once it is used */
} drafts[MOST];
static size_t count;

void draft_prepare(const struct store *store, size_t head_size, struct slice body)
{
    if (body.len < SMALLEST || count == MOST)
        return;
    int fd = system_unnamed_file(store_path(store, store->layout.private_folder));
    if (fd < 0)
        return;
    if (lseek(fd, (off_t)head_size, SEEK_SET) >= 0 && allwrite(fd, body.s, body.len) == body.len &&
        !fsync(fd))
        drafts[count++] = (struct draft){fd, head_size, body};
    else
        fd_close(fd);
}

bool draft_use(const char *path, struct slice head, struct slice body)
{
    for (struct draft *draft = drafts; draft < drafts + count; draft++) {
        if (draft->body.s != body.s || draft->body.len != body.len || draft->head_size != head.len)
            continue;
        draft->body = SLICE("");
        bool is_used = pwrite(draft->fd, head.s, head.len, 0) == (ssize_t)head.len &&
                       system_name_file(draft->fd, path);
        fd_close(draft->fd);
        return is_used;
    }
    return false;
}
