/* The pool is a stack of malloc'ed blocks, so that the sanitizers still see each one. */

#include "base/pool.h"

#include <stdlib.h>

#include <skalibs/stralloc.h>

#include "base/error.h"

/* The pointers. Going through genalloc for each would slow a large import by a thirtieth. */
static stralloc blocks;

void *pool_adopt(void *from_malloc)
{
    if (!from_malloc ||
        (blocks.len + sizeof(void *) > blocks.a && !stralloc_readyplus(&blocks, 256)))
        die_system("cannot allocate memory");
    *(void **)(blocks.s + blocks.len) = from_malloc;
    blocks.len += sizeof(void *);
    return from_malloc;
}

void *pool_alloc(size_t size)
{
    return pool_adopt(calloc(1, size ? size : 1));
}

size_t pool_mark(void)
{
    return blocks.len;
}

void pool_release(size_t mark)
{
    for (; blocks.len > mark; blocks.len -= sizeof(void *))
        free(((void **)(blocks.s + blocks.len))[-1]);
}
