/* The pool is a stack of malloc'ed blocks, so that the sanitizers still see each one. */

#include "base/pool.h"

#include <stdlib.h>

#include <skalibs/genalloc.h>

#include "base/error.h"

static genalloc blocks;

void *pool_adopt(void *from_malloc)
{
    if (!from_malloc || !genalloc_append(void *, &blocks, &from_malloc))
        die_system("cannot allocate memory");
    return from_malloc;
}

void *pool_alloc(size_t size)
{
    return pool_adopt(calloc(1, size ? size : 1));
}

size_t pool_mark(void)
{
    return genalloc_len(void *, &blocks);
}

void pool_release(size_t mark)
{
    for (size_t count = pool_mark(); count > mark; count--) {
        free(genalloc_s(void *, &blocks)[count - 1]);
        genalloc_setlen(void *, &blocks, count - 1);
    }
}

void *pool_alloc_lasting(size_t size)
{
    void *block = calloc(1, size);
    if (!block)
        die_system("cannot allocate memory");
    return block;
}
