/*
 * The log is read backwards, so that it is known who ends up with the row that an event is about.
 * An address's hands are words, the latest first: a letter for whose it became, and the time.
 */

#include "actions/lineage.h"

#include <stdlib.h>

#include "base/address.h"
#include "base/file.h"
#include "base/mention.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/token.h"
#include "list/alias.h"
#include "list/state.h"
#include "store/log.h"
#include "store/table.h"

enum hand { THEIRS = 't', ANOTHERS = 'a', NOBODYS = 'n' };

/* Events are lines "TIME KIND ADDRESS MEMBER": the member has taken the address. */
struct search {
    struct list *list;
    struct slice key;
    struct map linked; /* the addresses that have had a part in a move or an alias */
    stralloc events;
    struct map heirs; /* from the address of a row at that time to its last one; "" for no row */
    struct map hands;
    struct lineage found;
};

struct event {
    struct slice kind, address, member;
};

/* With no kind if it is no subscribing, move or new alias. */
static struct event event_in(struct slice what)
{
    if (slice_skip(&what, "subscribe ")) {
        struct slice key = slice_of(address_canonical(slice_word(&what)));
        return (struct event){SLICE("join"), key, key};
    }
    struct slice member = slice_skip(&what, "subchange ") ? slice_word(&what) : SLICE("");
    bool is_move = slice_skip(&what, "--address=");
    if (!member.len || (!is_move && !slice_skip(&what, "--alias=")))
        return (struct event){0};
    return (struct event){is_move ? SLICE("move") : SLICE("alias"),
                          slice_of(address_canonical(what)), slice_of(address_canonical(member))};
}

static void note_linked(void *context, struct slice line)
{
    struct search *search = context;
    struct event event =
        event_in(slice_find(line, SLICE(" --a")) ? log_split(line).what : SLICE(""));
    if (event.kind.len && !slice_is(event.kind, "join")) {
        map_set(&search->linked, event.address, SLICE(""));
        map_set(&search->linked, event.member, SLICE(""));
    }
}

static void note_event(void *context, struct slice line)
{
    struct search *search = context;
    struct log_line is = log_split(line);
    struct event event = event_in(is.what);
    if (event.address.len && event.member.len && map_get(&search->linked, event.address, NULL))
        text_add_format(&search->events, "%s %s %s %s\n", text_without_spaces(is.when).s,
                        event.kind.s, event.address.s, event.member.s);
}

static struct slice heir_of(const struct search *search, struct slice address)
{
    map_get(&search->heirs, address, &address);
    return slice_of(text_string(address));
}

static void add_hand(struct search *search, struct slice address, enum hand hand, struct slice when)
{
    struct slice later = SLICE("");
    map_get(&search->hands, address, &later);
    map_set(&search->hands, address,
            slice_of(text_format("%.*s%c%.*s ", SLICE_ARG(later), hand, SLICE_ARG(when))));
}

/* An earlier holder who has left the list may well be the same person. */
static enum hand hand_of(const struct search *search, struct slice address, struct slice heir)
{
    struct slice later = SLICE("");
    map_get(&search->hands, address, &later);
    if (slice_equal(heir, search->key))
        return THEIRS;
    bool is_earlier = slice_find_char(later, THEIRS);
    return !is_earlier || table_get(search->list->subscribers, heir).len ? ANOTHERS : NOBODYS;
}

/* An address that is now somebody else's is left to them. */
static void claim(struct search *search, struct slice address)
{
    struct map *pseudonyms = &search->found.pseudonyms;
    if (!table_get(search->list->subscribers, address).len &&
        !table_get(search->list->aliases, address).len)
        map_set(pseudonyms, address, slice_of(text_string(map_value(pseudonyms, 0))));
}

static void go_back_over(struct search *search, struct slice when, struct event event)
{
    bool is_move = slice_is(event.kind, "move");
    struct slice heir = heir_of(search, is_move ? event.address : event.member);
    add_hand(search, event.address, hand_of(search, event.address, heir), when);
    if (slice_equal(heir, search->key)) {
        claim(search, event.address);
        claim(search, event.member);
    }
    if (!is_move || slice_equal(event.address, event.member))
        return;
    map_set(&search->heirs, event.address, SLICE(""));

    /* If we are asked about an address that someone has moved away from, they are meant. */
    if (slice_equal(event.member, search->key) && !map_get(&search->hands, search->key, NULL) &&
        !table_get(search->list->subscribers, search->key).len)
        return;
    map_set(&search->heirs, event.member, heir);
    add_hand(search, event.member, NOBODYS, when);
}

static void go_back(struct search *search, struct slice events)
{
    size_t mark = pool_mark();
    for (; (events = slice_trim_end(events, "\n")).len; pool_release(mark)) {
        const char *before = slice_find_last(events, '\n');
        struct slice line = before ? slice_between(before + 1, slice_end(events)) : events;
        events.len -= line.len;

        struct slice when = slice_cut(&line, ' '), kind = slice_word(&line);
        struct slice address = slice_word(&line);
        go_back_over(search, when, (struct event){kind, address, line});
    }
}

/* Before the log begins, an address is with the row that has it at the first event. */
static void keep_shared_hands(struct search *search)
{
    for (size_t i = 0; i < search->found.pseudonyms.count; i++) {
        struct slice address = map_key(&search->found.pseudonyms, i), heir, hands;
        if (map_get(&search->heirs, address, &heir) && heir.len)
            add_hand(search, address, hand_of(search, address, heir), SLICE("0"));
        if (map_get(&search->hands, address, &hands) && slice_find_char(hands, ANOTHERS))
            map_set(&search->found.hands, address, hands);
    }
}

struct lineage lineage_of(struct list *list, struct slice address)
{
    struct search search = {list, .key = slice_of(address_canonical(address))};
    struct slice pseudonym = slice_of(
        text_format("forgotten-%.8s", token_keyed(state_key(list), "pseudonym", search.key)));
    map_set(&search.found.pseudonyms, search.key, pseudonym);
    for (const char **alias = alias_all_of(list, address); *alias; alias++)
        map_set(&search.found.pseudonyms, slice_of(address_canonical(slice_of(*alias))), pseudonym);

    const char **logs = log_names(list->store);
    for (const char **log = logs; *log; log++)
        log_visit(list->store, *log, note_linked, &search);
    for (const char **log = logs; *log && search.linked.count; log++)
        log_visit(list->store, *log, note_event, &search);
    go_back(&search, text_keep(&search.events));
    keep_shared_hands(&search);
    map_free(&search.linked);
    map_free(&search.heirs);
    map_free(&search.hands);
    return search.found;
}

void lineage_free(struct lineage *lineage)
{
    map_free(&lineage->pseudonyms);
    map_free(&lineage->hands);
}

/* In the second in which it changed hands, it counts as the other's. */
bool lineage_had(const struct lineage *lineage, struct slice address, struct slice when)
{
    struct slice key = slice_of(address_canonical(address)), hands = SLICE("");
    map_get(&lineage->hands, key, &hands);
    for (struct slice word; (word = slice_word(&hands)).len;) {
        int order = strcmp(text_string(slice_from(word, 1)), text_string(when));
        if (order <= 0 && *word.s == ANOTHERS)
            return false;
        if (order < 0)
            break;
    }
    return map_get(&lineage->pseudonyms, key, NULL);
}

bool lineage_is_mentioned(const struct lineage *lineage, struct slice text, struct slice when)
{
    if (!mention_find(text, &lineage->pseudonyms).s)
        return false;
    struct map then = {0};
    for (size_t i = 0; i < lineage->pseudonyms.count; i++)
        if (lineage_had(lineage, map_key(&lineage->pseudonyms, i), when))
            map_set(&then, map_key(&lineage->pseudonyms, i), SLICE(""));
    bool is_mentioned = mention_find(text, &then).s;
    map_free(&then);
    return is_mentioned;
}
