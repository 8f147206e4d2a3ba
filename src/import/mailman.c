/* Reading a Mailman 2 list: its people and its settings. */

#include "import/mailman.h"

#include "base/address.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/entry.h"
#include "import/mailman-access.h"
#include "import/mailman-list.h"
#include "import/pickle.h"
#include "list/addresses.h"
#include "list/flags.h"

enum {
    OPTION_DISABLED = 1,
    OPTION_NOT_OWN = 2,
    OPTION_MODERATED = 128,
    OPTION_NO_DUPLICATES = 256
};
enum { DISABLED_BY_BOUNCES = 4 };

/* By a member's key, since going through a dict for each would take too long. */
static struct map index_of(struct mailman old, const char *name)
{
    struct map index = {0};
    for (const struct pickled_item *item = mailman_items(old, name); item && item->next;
         item = item->next->next) {
        const struct pickled *value = item->next->value;
        int64_t number = (value->kind == PICKLED_LIST ? pickle_at(value, 0) : value)->number;
        map_set(&index, item->value->string,
                value->kind == PICKLED_STRING ? mailman_text(old, value)
                                              : slice_of(text_format("%lld", (long long)number)));
    }
    return index;
}

static unsigned flags_for(struct slice key, const struct map *options, const struct map *statuses)
{
    struct slice bits = SLICE("0"), status = SLICE("0");
    map_get(options, key, &bits);
    map_get(statuses, key, &status);
    int64_t on = slice_number(bits) < 0 ? 0 : slice_number(bits);
    unsigned flags = (on & OPTION_NOT_OWN ? FLAG_NOMETOO : 0) |
                     (on & OPTION_MODERATED ? FLAG_MODERATED : 0) |
                     (on & OPTION_NO_DUPLICATES ? FLAG_NODUPES : 0);
    if (slice_number(status) == DISABLED_BY_BOUNCES)
        return flags | FLAG_BOUNCING;
    return slice_number(status) || on & OPTION_DISABLED ? flags | FLAG_NOMAIL : flags;
}

static void import_people(struct mailman old)
{
    struct map names = index_of(old, "usernames"), options = index_of(old, "user_options"),
               statuses = index_of(old, "delivery_status");
    for (int digest = 0; digest < 2; digest++) {
        const struct pickled_item *item = mailman_items(old, digest ? "digest_members" : "members");
        for (; item && item->next; item = item->next->next) {
            struct slice key = item->value->string, name = SLICE("");
            const struct pickled *spelling =
                item->next->value->string.len ? item->next->value : item->value;
            map_get(&names, key, &name);
            import_subscriber(old.import, mailman_text(old, spelling),
                              slice_trim(entry_without_entities(name)),
                              flags_for(key, &options, &statuses) | (digest ? FLAG_DIGEST : 0));
        }
    }
    map_free(&names);
    map_free(&options);
    map_free(&statuses);

    for (const struct pickled_item *item = mailman_items(old, "moderator"); item; item = item->next)
        import_moderator(old.import, mailman_text(old, item->value));
    for (const struct pickled_item *item = mailman_items(old, "owner"); item; item = item->next)
        import_left(old.import, "the owner %s; appoint with ll-subchange --admin",
                    text_string(mailman_text(old, item->value)));
    import_setting(old.import, "list.owneraddress",
                   mailman_text(old, pickle_at(pickle_get(old.config, "owner"), 0)));
}

/* A word that is one of the list's addresses, or a link to its pages; NULL for any other. */
static const char *address_for(struct slice word)
{
    if (slice_find(word, SLICE("%(user_optionsurl)")) ||
        slice_find(word, SLICE("soptions%(cgiext)")))
        return "{@config}";
    if (slice_find(word, SLICE("%(web_page_url)")))
        return "{@help}";
    const char *start = slice_find(word, SLICE("%(")), *name = slice_find(word, SLICE("_name)s")),
               *host = slice_find(word, SLICE("@%(host_name)s"));
    if (!start || !host || !name || name > host)
        return NULL;
    struct slice extension = slice_from(slice_between(name + strlen("_name)s"), host), 1);
    return text_format("%.*s{@%.*s}%.*s", SLICE_ARG(slice_between(word.s, start)),
                       SLICE_ARG(extension),
                       SLICE_ARG(slice_between(host + strlen("@%(host_name)s"), slice_end(word))));
}

static struct slice translate_line(struct mailman old, struct slice line)
{
    stralloc words = {0};
    while (line.len) {
        bool has_space = slice_find_char(line, ' ');
        struct slice word = slice_cut(&line, ' ');
        text_add(&words, address_for(word) ? slice_of(address_for(word)) : word);
        text_add_string(&words, has_space ? " " : "");
    }
    const char *name = text_string(address_local(slice_of(list_address(old.import->list, ""))));
    const char *blanks[][2] = {
        {"real_name", "{title}"},
        {"list_name", name},
        {"_internal_name", name},
        {"host_name", address_domain(slice_of(list_address(old.import->list, ""))).s},
        {"description", text_string(mailman_string(old, "description"))},
        {"info", text_string(mailman_string(old, "info"))},
        {"cgiext", ""}};
    line = text_keep(&words);
    for (size_t i = 0; i < COUNT(blanks); i++)
        line = text_replace(line, slice_of(text_format("%%(%s)s", blanks[i][0])),
                            slice_of(blanks[i][1]));
    return line;
}

/* With use_dollar_strings, a blank is $name or ${name}. */
static struct slice with_percent_blanks(struct slice text)
{
    stralloc out = {0};
    while (slice_find_char(text, '$')) {
        text_add(&out, slice_cut(&text, '$'));
        bool has_brace = slice_skip(&text, "{");
        struct slice name = slice_upto(text, slice_span(text, LETTERS "_"));
        text = slice_from(text, name.len + has_brace + (!name.len && slice_starts(text, "$")));
        text_add_string(&out, name.len ? text_format("%%(%.*s)s", SLICE_ARG(name)) : "$");
    }
    text_add(&out, text);
    return text_keep(&out);
}

static void translate_footer(struct mailman old)
{
    stralloc footer = {0};
    struct slice text = mailman_string(old, "msg_footer"), line;
    if (mailman_number(old, "use_dollar_strings"))
        text = with_percent_blanks(text);
    while (slice_line(&text, &line)) {
        struct slice ours = translate_line(old, line);
        if (slice_find(ours, SLICE("%(")))
            import_left(old.import, "a line of the footer: %.*s", SLICE_ARG(line));
        else
            text_add_line(&footer, text_replace(ours, SLICE("%%"), SLICE("%")));
    }
    import_footer(old.import, slice_trim(entry_without_entities(text_keep(&footer))));
}

/* The post's number stands in it as "%d" or the like of "%05d". */
static struct slice prefix_without_number(struct mailman old)
{
    struct slice prefix = mailman_string(old, "subject_prefix"), rest = prefix;
    for (const char *percent; (percent = slice_find_char(rest, '%'));) {
        rest = slice_between(percent + 1, slice_end(rest));
        rest = slice_from(rest, slice_span(rest, DIGITS));
        if (!slice_skip(&rest, "d"))
            continue;
        import_left(old.import, "the post's number in the subject prefix");
        struct slice before = slice_trim_end(slice_between(prefix.s, percent), " #:");
        return slice_of(text_format("%.*s%.*s", SLICE_ARG(before), SLICE_ARG(rest)));
    }
    return prefix;
}

static void import_settings(struct mailman old)
{
    struct import *import = old.import;
    struct slice prefix = prefix_without_number(old), name = mailman_string(old, "real_name");
    import_setting(import, "local.description",
                   entry_without_entities(mailman_string(old, "description")));
    import_setting(import, "post.subjectprefix", entry_without_entities(prefix));
    import_setting(import, "list.name", name);
    import_left_address(import,
                        slice_of(text_format("%.*s@%s", SLICE_ARG(name),
                                             text_string(mailman_string(old, "host_name")))));

    int64_t kilobytes = mailman_number(old, "max_message_size"),
            replies = mailman_number(old, "reply_goes_to_list");
    import_setting(import, "post.maxsize",
                   slice_of(kilobytes ? text_format("%lldK", (long long)kilobytes) : "0"));
    struct person person = {"", ""};
    address_parse(mailman_string(old, "reply_to_address"), &person);
    if (replies)
        import_setting(import, "post.replyto",
                       slice_of(replies == 1 ? list_address(import->list, "") : person.address));
    if (mailman_number(old, "from_is_list"))
        import_setting(import, "post.rewritefrom", SLICE("always"));
    import_setting(import, "list.language", mailman_string(old, "preferred_language"));
    translate_footer(old);
}

static void name_the_rest(struct mailman old)
{
    for (struct slice rest = SLICE("msg_header digest_header welcome_msg goodbye_msg topics "
                                   "regular_include_lists regular_exclude_lists "
                                   "subscribe_auto_approval unsubscribe_policy "
                                   "member_moderation_action max_num_recipients "
                                   "require_explicit_destination autorespond_postings "
                                   "gateway_to_news gateway_to_mail umbrella_list personalize");
         rest.len;) {
        const char *name = text_string(slice_word(&rest));
        if (mailman_number(old, name) || mailman_string(old, name).len || mailman_items(old, name))
            import_left(old.import, "%s, which has no equal here", name);
    }
    if (pickle_get(old.config, "advertised")->kind && !mailman_number(old, "advertised"))
        import_left(old.import, "that the list is not advertised; a site's pages name it");
    import_left(old.import, "passwords, and mail that waits for a moderator");
    import_left(old.import, "the archive; bring its mbox with ll-archive --import");
}

void mailman_import(struct import *import)
{
    const char *path = text_format("%s/config.pck", import->source);
    struct slice bytes;
    file_map_path(path, &bytes);
    struct mailman old = {import, pickle_read(bytes)};
    if (!old.config || pickle_get(old.config, "members")->kind != PICKLED_DICT)
        die(EXIT_USAGE, "%s: damaged, or not a Mailman 2 list's; config.pck.last may be whole",
            path);
    import_people(old);
    mailman_import_access(old);
    import_settings(old);
    name_the_rest(old);
}
