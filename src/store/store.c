/* A store's paths and its lock. */

#include "store/store.h"

#include "base/file.h"
#include "base/limit.h"
#include "base/lock.h"
#include "base/text.h"

unsigned store_patience = LIMIT_LOCK_SECONDS;

const char *store_path(const struct store *store, const char *name)
{
    return text_format("%s/%s", store->dir, name);
}

const char *store_stage_path(const struct store *store, const char *name)
{
    return text_format("%s/%s%s%s", store->dir, store->layout.stage, *name ? "/" : "", name);
}

bool store_lock(struct store *store, unsigned seconds)
{
    store->locked = lock_take(store->lock, LOCK_ALONE, seconds, store->dir);
    return store->locked;
}

void store_unlock(struct store *store)
{
    if (store->locked)
        lock_release(store->lock);
    store->locked = false;
}

void store_remove(struct store *store, const char *path)
{
    store_lock(store, LIMIT_LOCK_SECONDS);
    file_remove(path);
    store_unlock(store);
}
