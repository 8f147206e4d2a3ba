/* Mailman's policies, bans and filters. */

#include "import/mailman-access.h"

#include "base/regex.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/filters.h"
#include "import/import.h"
#include "import/pickle.h"
#include "list/list.h"
#include "list/rule.h"
#include "list/subscriber.h"
#include "store/table.h"

/* The numbers that Mailman gives its actions on strangers' posts, and on those that a filter finds.
 */
enum { STRANGERS_ACCEPT, STRANGERS_HOLD, STRANGERS_REJECT, STRANGERS_DISCARD };
enum { FILTER_DEFER = 0, FILTER_REJECT = 2, FILTER_DISCARD = 3, FILTER_ACCEPT = 6 };
enum { DMARC_REJECT = 3 };

/* "@other" stands for the members of another list, and is no domain. */
static struct slice match_for(struct slice entry)
{
    if (slice_starts(entry, "@"))
        return slice_of(text_format("for the members of %.*s", SLICE_ARG(slice_from(entry, 1))));
    return slice_starts(entry, "^") ? filters_pattern(entry) : entry;
}

static bool matches_a_member(struct list *list, struct slice entry)
{
    const char *problem;
    struct regex *regex = slice_starts(entry, "^") ? regex_compile(entry, true, &problem) : NULL;
    if (!regex)
        return table_get(list->subscribers, entry).len;
    bool found = false;
    struct table_cursor cursor = table_start(list->subscribers);
    for (struct subscriber one; !found && subscriber_next(&cursor, &one);)
        found = regex_match(regex, one.address) != MATCH_NO;
    regex_free(regex);
    return found;
}

/* Those lists are for strangers only, and our rules are not. Returns false if one had to be left.
 */
static bool import_senders(struct mailman old, const char *name, enum rule_action action)
{
    bool is_whole = true;
    for (const struct pickled_item *item = mailman_items(old, name); item; item = item->next) {
        struct slice entry = slice_trim(mailman_text(old, item->value));
        if (!entry.len)
            continue;
        if (action == RULE_ALLOW || action == RULE_BAN ||
            !matches_a_member(old.import->list, entry)) {
            filters_add(old.import, action, match_for(entry));
        } else {
            import_left(
                old.import,
                "%.*s in %s, which would hit members too; no stranger's post goes straight through",
                SLICE_ARG(entry), name);
            is_whole = false;
        }
    }
    return is_whole;
}

static enum rule_action rule_for(int64_t filter)
{
    if (filter == FILTER_REJECT)
        return RULE_REJECT;
    return filter == FILTER_DISCARD ? RULE_DISCARD : RULE_HOLD;
}

static void import_header_filters(struct mailman old)
{
    static const char examples[] =
        "\nto: friend@public.com\nmessage-id: relay.comanche.denmark.eu\nfrom: "
        "list@listme.com\nfrom: .*@uplinkpro.com\n";
    struct slice line;
    for (const struct pickled_item *item = mailman_items(old, "header_filter_rules"); item;
         item = item->next) {
        int64_t action = pickle_at(item->value, 1)->number;
        for (struct slice rest = mailman_text(old, pickle_at(item->value, 0));
             slice_line(&rest, &line);) {
            if (!slice_trim(line).len || action == FILTER_DEFER)
                continue;
            if (action == FILTER_ACCEPT)
                import_left(old.import, "the exception from the header filters: %.*s",
                            SLICE_ARG(line));
            else
                filters_add_for_header(old.import, rule_for(action), line);
        }
    }
    for (struct slice rest = mailman_string(old, "bounce_matching_headers");
         slice_line(&rest, &line);) {
        if (!(line = slice_trim(line)).len || *line.s == '#' ||
            strstr(examples, text_format("\n%.*s\n", SLICE_ARG(line))))
            continue;
        struct slice field = slice_cut(&line, ':');
        filters_add(old.import, RULE_HOLD,
                    slice_of(text_format("%.*s: %s", SLICE_ARG(field),
                                         filters_pattern(slice_trim(line)).s)));
    }
}

static const char *nonmember_policy(int64_t strangers)
{
    if (strangers == STRANGERS_REJECT)
        return "reject";
    return strangers == STRANGERS_DISCARD ? "discard" : "hold";
}

static void import_policies(struct mailman old, bool may_be_open)
{
    struct import *import = old.import;
    int64_t strangers = pickle_get(old.config, "generic_nonmember_action")->kind
                            ? mailman_number(old, "generic_nonmember_action")
                            : STRANGERS_HOLD;
    const char *policy = strangers == STRANGERS_ACCEPT && may_be_open ? "open" : "subscribers";
    import_setting(import, "post.newmember",
                   slice_of(mailman_number(old, "default_member_moderation") ? "hold" : "accept"));
    import_setting(import, "post.policy", slice_of(policy));
    import_setting(import, "post.nonmember", slice_of(nonmember_policy(strangers)));
    import_setting(import, "subscribe.policy",
                   slice_of(mailman_number(old, "subscribe_policy") >= 2 ? "moderated" : "open"));
    import_setting(import, "archive.enable",
                   slice_of(mailman_number(old, "archive") ? "yes" : "no"));
    bool is_public =
        pickle_get(old.config, "archive_private")->kind && !mailman_number(old, "archive_private");
    import_setting(import, "archive.access", slice_of(is_public ? "public" : "members"));
}

void mailman_import_access(struct mailman old)
{
    import_senders(old, "ban_list", RULE_BAN);
    bool is_whole = import_senders(old, "discard_these_nonmembers", RULE_DISCARD);
    is_whole &= import_senders(old, "reject_these_nonmembers", RULE_REJECT);
    is_whole &= import_senders(old, "hold_these_nonmembers", RULE_HOLD);
    import_senders(old, "accept_these_nonmembers", RULE_ALLOW);
    import_header_filters(old);
    import_policies(old, is_whole);

    for (struct slice rest = SLICE("emergency anonymous_list filter_content"); rest.len;) {
        const char *name = text_string(slice_word(&rest));
        if (mailman_number(old, name))
            filters_brake(old.import, "%s, which was on", name);
    }
    if (mailman_number(old, "dmarc_moderation_action") >= DMARC_REJECT)
        import_left(old.import, "dmarc_moderation_action; such posts get a new From: here");
    if (mailman_number(old, "news_moderation") == 2 && mailman_number(old, "gateway_to_news"))
        filters_brake(old.import, "the moderation of the newsgroup");
}
