/* Fuzzes the reader of Python's pickles. */

#include "harness.h"

#include "import/pickle.h"

void fuzz_one(struct slice input)
{
    const struct pickled *value = pickle_read(input);
    if (!value)
        return;
    const struct pickled *members = pickle_get(value, "members");
    assert(members->string.s && pickle_at(members, 1)->string.s);
    for (const struct pickled_item *item = value->first; item; item = item->next)
        assert(item->value && item->value->string.len <= 3 * input.len);
}
