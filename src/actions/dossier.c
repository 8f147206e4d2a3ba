/* What a member is told about themselves. */

#include "actions/dossier.h"

#include "actions/reading.h"
#include "actions/traces.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/mention.h"
#include "base/record.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/alias.h"
#include "list/archive.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/pause.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "mail/message.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/log.h"

static void say(stralloc *out, const struct list *list, const char *key, const char *detail)
{
    layout_prose(out, slice_of(phrase(list, key, detail)));
}

static const char *delivery_of(unsigned flags, const char *until)
{
    if (flags & FLAG_NOMAIL)
        return *until ? "you-pause-until" : "you-pause";
    if (flags & FLAG_BOUNCING)
        return "you-bounce";
    return flags & FLAG_DIGEST ? "you-digest" : "you-single";
}

struct slice dossier_settings(struct list *list, const char *address)
{
    static const struct {
        unsigned flag;
        const char *key;
    } sentences[] = {{FLAG_NOMETOO, "you-nometoo"},
                     {FLAG_NODUPES, "you-nodupes"},
                     {FLAG_MODERATED, "you-moderated"},
                     {FLAG_MODERATOR, "you-moderator"},
                     {FLAG_ADMIN, "you-admin"}};
    struct subscriber row;
    if (!subscriber_find(list->subscribers, slice_of(address), &row))
        return SLICE("");
    stralloc out = {0};
    const char *until = pause_end(list, row.address);
    say(&out, list, "you-address", row.address.s);
    if (row.name.len)
        say(&out, list, "you-name", row.name.s);
    say(&out, list, delivery_of(row.flags, until), until);
    if (row.flags & FLAG_DIGEST && row.flags & (FLAG_NOMAIL | FLAG_BOUNCING))
        say(&out, list, "you-digest-later", "");
    for (size_t i = 0; i < COUNT(sentences); i++)
        if (row.flags & sentences[i].flag)
            say(&out, list, sentences[i].key, "");
    for (const char **alias = alias_all_of(list, row.address); *alias; alias++)
        say(&out, list, "you-alias", *alias);
    return text_keep(&out);
}

struct extract {
    stralloc *out;
    const struct lineage *person;
};

/* Whoever else a line names stays unnamed. */
static void add_words(const struct extract *extract, struct slice text)
{
    for (struct slice word; (word = slice_word(&text)).len;) {
        bool is_another =
            slice_find_char(word, '@') && !mention_find(word, &extract->person->pseudonyms).s;
        text_add_format(extract->out, " %s", is_another ? "..." : utf8_one_line(word));
    }
}

/* What an administrator has done to others is about those others. */
static void add_log_line(void *context, struct slice line)
{
    enum { MOST_BYTES = 2 << 20 };
    const struct extract *extract = context;
    struct log_line is = log_split(line);
    if (extract->out->len > MOST_BYTES || !lineage_is_mentioned(extract->person, line, is.when))
        return;
    bool is_about_them = lineage_is_mentioned(extract->person, is.what, is.when);
    struct slice rest = is.what;
    text_add_format(extract->out, "  %.*s", SLICE_ARG(is.when));
    add_words(extract,
              is_about_them || !slice_find_char(is.what, '@') ? is.what : slice_word(&rest));
    text_add_char(extract->out, '\n');
}

static void add_heading(stralloc *out, const struct list *list, const char *key)
{
    text_add_char(out, '\n');
    say(out, list, key, "");
}

/* Returns as many of the posts as one mail can carry. */
static const struct slice *add_posts(stralloc *out, const struct list *list,
                                     const struct lineage *person)
{
    enum { ROOM = 4 << 20, MOST = 500 };
    stralloc enclosed = {0};
    size_t used = 0;
    const struct archived *post = traces_posts(list, person);
    if (post->path)
        add_heading(out, list, "export-posts");
    for (struct slice bytes; post->path; post++) {
        reading_describe(out, list, post);
        if (enclosed.len / sizeof bytes == MOST ||
            !file_map_path(list_file(list, post->path), &bytes))
            continue;
        if (used + bytes.len <= ROOM) {
            used += bytes.len;
            text_add_item(&enclosed, bytes);
        } else {
            file_unmap(bytes);
        }
    }
    return enclosed.len ? text_keep_array(&enclosed, sizeof(struct slice)) : NULL;
}

struct outcome dossier_export(struct list *list, const struct actor *actor, struct slice *mail)
{
    struct outcome outcome = actor_may(list, actor, DEED_SERVE_ONESELF, actor->address);
    if (outcome_failed(outcome))
        return outcome;
    struct lineage person = lineage_of(list, slice_of(actor->address));
    stralloc out = {0};
    text_add(&out, dossier_settings(list, actor->address));
    for (const char **method = credential_methods(list->credentials, slice_of(actor->address));
         *method; method++)
        say(&out, list, "you-method", *method);
    for (const char **path = traces_held(list, STATE_MODERATION, &person); *path; path++) {
        struct message held =
            message_parse(record_body(file_read_start(list_file(list, *path), LIMIT_LINE)));
        say(&out, list, "export-held", message_short_subject(&held));
    }
    struct notice notice = {.text = "export",
                            .to = {actor->address, actor->name},
                            .posts = add_posts(&out, list, &person)};
    add_heading(&out, list, "export-log");
    for (const char **log = log_names(list->store); *log; log++)
        log_visit(list->store, *log, add_log_line, &(struct extract){&out, &person});
    notice.content = text_keep(&out);
    *mail = notice_compose(list, &notice);
    lineage_free(&person);
    return outcome;
}
