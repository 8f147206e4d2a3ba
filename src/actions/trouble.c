/* Troubles wait for the summary as records, one for each domain and cause. */

#include "actions/trouble.h"

#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/flags.h"
#include "list/quota.h"
#include "list/state.h"
#include "mail/diagnosis.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/transaction.h"

enum { MOST_OF_A_KIND = 30, MOST_LOGGED = 100, MOST_NAMED = 5, WORTH_HASTE = 3 };

struct trouble {
    const char *kind; /* "rejected" or "complaint": it starts the file's name, and names a phrase */
    const char *address, *cause, *words;
    bool is_urgent; /* it will hit all our mail, not just one */
};

static size_t count_kind(const struct list *list, const char *kind)
{
    size_t count = 0;
    for (const char **name = state_names(list, STATE_TROUBLES); *name; name++)
        count += slice_starts(slice_of(*name), kind);
    return count;
}

static const char *path_for(const struct trouble *trouble, const char *domain)
{
    const char *key = token_keyed(SLICE(""), trouble->cause, slice_of(domain));
    return state_path(STATE_TROUBLES, text_format("%s.%s", trouble->kind, key));
}

static void note(struct list *list, struct trouble trouble)
{
    const char *domain = text_lower(address_domain(slice_of(trouble.address)));
    struct slice old;
    if (!transaction_read(list->txn, path_for(&trouble, domain), &old) &&
        count_kind(list, trouble.kind) >= MOST_OF_A_KIND) {
        domain = "";
        transaction_read(list->txn, path_for(&trouble, domain), &old);
    }
    int64_t count = old.len ? record_number(old, "count") + 1 : 1;
    if (count <= MOST_LOGGED)
        list_log(list, "%s %s: %s", trouble.kind, *trouble.address ? trouble.address : "?",
                 trouble.words);

    stralloc record = {0};
    record_add(&record, "kind", trouble.kind);
    record_add(&record, "domain", *domain ? domain : "?");
    record_add(&record, "count", text_format("%lld", (long long)count));
    record_add(&record, "urgent", trouble.is_urgent || count >= WORTH_HASTE ? "yes" : NULL);
    record_add(&record, "words", trouble.words);
    const char *named = record_string(old, "named");
    if (count <= MOST_NAMED && !slice_among_nocase(slice_of(trouble.address), named))
        named = text_format("%s %s", named, trouble.address);
    record_add(&record, "named", text_string(slice_trim(slice_of(named))));
    transaction_write(list->txn, path_for(&trouble, domain), text_keep(&record));
}

void trouble_note_rejection(struct list *list, const char *recipient, const struct failure *failure)
{
    note(list, (struct trouble){"rejected", recipient, cause_in_words(failure->cause),
                                failure->words, failure->cause == CAUSE_SENDER});
}

void trouble_note_complaint(struct list *list, const struct complaint *complaint)
{
    note(list,
         (struct trouble){"complaint", complaint->recipient, "complaint", complaint->words, true});
}

/* One rejection waits an hour, for the others that the same post will bring. */
static bool is_ripe(struct list *list, const char *path)
{
    struct slice record;
    transaction_read(list->txn, path, &record);
    return record_get(record, "urgent") || file_age(list_file(list, path)) >= HOUR;
}

static void add_to_summary(stralloc *summary, struct list *list, struct slice record)
{
    const char *kind = record_string(record, "kind");
    const char *domain = record_string(record, "domain");
    const char *count = record_string(record, "count");
    if (summary->len)
        text_add_char(summary, '\n');
    layout_heading(summary,
                   slice_of(text_format("%s: %s", domain,
                                        phrase(list, text_format("trouble-%s", kind), count))));
    layout_detail(summary, slice_of(record_string(record, "named")));
    layout_detail(summary, slice_of(text_format("\"%s\"", record_string(record, "words"))));
    if (record_number(record, "count") > MOST_LOGGED)
        list_log(list, "%s at %s: %s in all", kind, domain, count);
}

void trouble_tell(struct list *list)
{
    const char **names = state_names(list, STATE_TROUBLES);
    bool is_due = false;
    for (const char **name = names; *name && !is_due; name++)
        is_due = is_ripe(list, state_path(STATE_TROUBLES, *name));
    if (!is_due || !quota_take_daily(list, "troubles"))
        return;

    stralloc summary = {0};
    for (const char **name = names; *name; name++) {
        const char *path = state_path(STATE_TROUBLES, *name);
        struct slice record;
        transaction_read(list->txn, path, &record);
        add_to_summary(&summary, list, record);
        transaction_remove(list->txn, path);
    }
    notice_queue_for(
        list, FLAG_ADMIN,
        (struct notice){.text = "troubles", .as_comments = true, .content = text_keep(&summary)});
}
