/* Loading a roster. */

#include "import/loading.h"

#include "actions/enrol.h"
#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/entry.h"

void loading_prepare(struct loading *loading, const struct roster_entry *entry)
{
    if (!entry->problem && !entry->absence)
        enrol_prepare(loading->batch.list, &loading->batch.stock, entry->person.address);
}

static void leave_out(struct loading *loading, const char *why)
{
    struct slice count = SLICE("0");
    map_get(&loading->absences, slice_of(why), &count);
    map_set(&loading->absences, slice_of(why),
            slice_of(text_format("%lld", (long long)slice_number(count) + 1)));
}

bool loading_apply(struct loading *loading, const struct roster_entry *entry,
                   struct outcome *outcome)
{
    struct options options = loading->options;
    const char *absence = loading->operation == SUBSCRIBE ? entry->absence : NULL;
    if (absence && !entry->is_absence_doubtful) {
        leave_out(loading, absence);
        return false;
    }
    options.set |= loading->operation == SUBSCRIBE ? entry->flags : 0;
    if (absence)
        *outcome = outcome_refused("status-unknown", absence);
    else if (entry->problem)
        *outcome = outcome_error(entry->problem, "");
    else
        *outcome = member_apply(&loading->batch, loading->operation, options, entry->person);
    loading->tally[outcome->status]++;
    return true;
}
