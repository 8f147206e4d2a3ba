/* setconfig blocks, as the list writes them. */

#include "command/block.h"

#include <stdlib.h>

#include "base/address.h"
#include "base/file.h"
#include "base/record.h"
#include "base/token.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/parameter.h"
#include "list/state.h"
#include "notice/layout.h"
#include "store/transaction.h"
#include "typed/links.h"
#include "typed/quotes.h"
#include "typed/secret.h"
#include "typed/spaces.h"

#define ESCAPE "\\u{"

struct slice block_unescape(struct slice value)
{
    stralloc out = {0};
    for (const char *at; (at = slice_find(value, SLICE(ESCAPE)));) {
        struct slice rest = slice_between(at + strlen(ESCAPE), slice_end(value));
        size_t digits = slice_span(slice_upto(rest, 6), DIGITS "ABCDEFabcdef");
        bool valid = digits && slice_first(slice_from(rest, digits)) == '}';
        text_add(&out, slice_between(value.s, valid ? at : rest.s));
        if (valid)
            utf8_add(&out, (uint32_t)strtoul(rest.s, NULL, 16));
        value = slice_from(rest, valid ? digits + 1 : 0);
    }
    text_add(&out, value);
    return text_keep(&out);
}

static bool breaks_syntax(struct slice rest)
{
    return slice_is(rest, "\\") || slice_starts_nocase(rest, ESCAPE);
}

void block_add_character(stralloc *out, struct slice text, bool escape)
{
    escape |= breaks_syntax(text);
    uint32_t c = utf8_next(&text);
    if (escape)
        text_add_format(out, ESCAPE "%X}", (unsigned)c);
    else
        utf8_add(out, c);
}

const char *block_line(const char *name, const char *value)
{
    stralloc line = {0};
    text_add_format(&line, "%s =%s", name, *value ? " " : "");
    for (struct slice rest = slice_of(value); rest.len; utf8_next(&rest))
        block_add_character(&line, rest, false);
    return text_keep(&line).s;
}

/* Whether a continuation line that starts so would be taken for something else. */
static bool is_bad_start(struct slice rest)
{
    struct slice word = slice_upto(rest, slice_span(slice_upto(rest, 16), LETTERS)), secret;
    return char_in(*rest.s, " #") || quotes_mark_length(rest) || slice_starts(rest, "---") ||
           slice_starts(rest, "___") || secret_in_line(rest, &secret) ||
           slice_among_nocase(word, "end password approved otp dry dryrun settext");
}

/* Wherever a mail program breaks the line, no piece may be taken out as a password. */
static bool starts_secret(struct slice rest)
{
    struct slice secret;
    rest = slice_upto(rest, LAYOUT_WIDTH);
    return secret_in_line(rest, &secret) || secret_is_new_password(rest, &secret);
}

/* Takes as much of the value as fits, breaking after a space where it can. */
static void add_piece(stralloc *out, const char *value, struct slice *rest, size_t room,
                      bool continued, bool hide_equals)
{
    struct slice at_break = {0};
    size_t len_at_break = 0;
    for (uint32_t previous = 0; rest->len;) {
        struct slice next = *rest;
        size_t before = out->len;
        uint32_t c = utf8_next(&next);
        block_add_character(
            out, *rest,
            spaces_would_change(c) || links_start_here(slice_between(value, rest->s), *rest) ||
                (c == ' ' && previous == ' ') || (c == '=' && hide_equals) ||
                (!previous && continued && is_bad_start(*rest)) ||
                ((!previous || previous == ' ') && c != ' ' && starts_secret(*rest)));
        size_t width = utf8_width(slice_from(text_view(out), before));
        if (width + (next.len > 0) > room) {
            out->len = len_at_break ? len_at_break : before;
            *rest = len_at_break ? at_break : *rest;
            return;
        }
        room -= width;
        *rest = next;
        if ((previous = c) == ' ') {
            at_break = next;
            len_at_break = out->len;
        }
    }
}

void block_add_lines(stralloc *out, const char *name, const char *value)
{
    struct slice rest = slice_of(value);
    const char *lead = text_format("  %s =%s", name, rest.len ? " " : "");
    bool hide_equals = block_has_assignment(rest);
    for (bool continued = false; !continued || rest.len; continued = true, lead = "    ") {
        text_add_string(out, lead);
        add_piece(out, value, &rest, LAYOUT_WIDTH - strlen(lead), continued, hide_equals);
        text_add_string(out, rest.len ? "\\\n" : "\n");
    }
}

static const char *record_path(const char *tag)
{
    return state_path(STATE_BLOCKS, tag);
}

static const char *latest_tag(struct list *list, const char *admin)
{
    return token_keyed(state_key(list), "latest block",
                       slice_of(address_canonical(slice_of(admin))));
}

void block_write(stralloc *out, struct list *list, const char *admin, const char **names,
                 struct map *records)
{
    stralloc fields = {0};
    record_add(&fields, "to", address_canonical(slice_of(admin)));
    for (const char **name = names; *name; name++)
        record_add(&fields, "value", text_format("%s %s", *name, config_get(list, *name)));
    struct slice record = text_keep(&fields);
    const char *tag = token_keyed(state_key(list), "block", record);
    map_set(records, slice_of(record_path(tag)), record);
    map_set(records, slice_of(record_path(latest_tag(list, admin))), record);

    text_add_format(out, "  setconfig <<END\n  # tag %s\n", tag);
    for (const char **name = names; *name; name++)
        block_add_lines(out, *name, config_get(list, *name));
    text_add_string(out, "  END\n");
}

void block_keep(struct list *list, const struct map *records)
{
    for (size_t i = 0; i < records->count; i++)
        transaction_write(list->txn, map_key(records, i).s, map_value(records, i));
}

const char *block_tag(struct slice comment)
{
    if (!slice_is(slice_word(&comment), "#") || !slice_is_nocase(slice_word(&comment), "tag"))
        return NULL;
    return token_is_valid(comment) ? text_string(comment) : NULL;
}

struct slice block_recall(const struct list *list, const char *tag)
{
    struct slice record;
    file_read(list_file(list, record_path(tag)), &record);
    return record;
}

struct slice block_recall_latest(struct list *list, const char *admin)
{
    return block_recall(list, latest_tag(list, admin));
}

bool block_was_sent_to(struct slice record, const char *admin)
{
    return address_equal(slice_of(record_string(record, "to")), slice_of(admin));
}

void block_values(struct slice record, struct map *values)
{
    for (const char *field; (field = record_next(&record, "value"));) {
        struct slice value = slice_of(field), name = slice_cut(&value, ' ');
        map_set(values, name, value);
    }
}

bool block_has_assignment(struct slice value)
{
    while (slice_find_char(value, '=')) {
        struct slice before = slice_trim(slice_cut(&value, '='));
        for (const struct parameter *parameter = parameters; parameter->name; parameter++)
            if (slice_ends_nocase(before, parameter->name))
                return true;
        const char *space = slice_find_last(before, ' ');
        if (slice_first(value) == ' ' &&
            slice_find_nocase(space ? slice_between(space, slice_end(before)) : before, "local."))
            return true;
    }
    return false;
}
