/*
 * Memory that no caller frees. Every string, slice and structure that a function returns lives
 * here until the program ends. A long loop takes a mark and releases back to it on each turn, so
 * whatever is cached during such a loop must not come from the pool.
 */

#ifndef LL_BASE_POOL_H
#define LL_BASE_POOL_H

#include <stddef.h>

void *pool_alloc(size_t size);         /* zeroed */
void *pool_alloc_lasting(size_t size); /* likewise, but outside the pool and for free(3) */
void *pool_adopt(void *from_malloc);

size_t pool_mark(void);
void pool_release(size_t mark);

#endif
