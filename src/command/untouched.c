/* Recognising the list's own assignments in a reply. */

#include "command/untouched.h"

#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/block.h"
#include "typed/links.h"
#include "typed/punctuation.h"
#include "typed/quotes.h"

/* A place in the reply. */
struct cursor {
    struct line line;
    struct slice left; /* of that line, with plain punctuation */
    struct lines rest;
};

static bool next_line(struct cursor *cursor)
{
    if (!lines_next(&cursor->rest, &cursor->line))
        return false;
    cursor->left = punctuation_plainest(cursor->line.text);
    return true;
}

/* Skips a link that a program has put after the text so far. It may be broken across lines. */
static bool skip_link(struct cursor *cursor, struct slice before)
{
    enum { MOST_LINES = 100 };
    struct cursor ahead = *cursor;
    bool is_apart = slice_first(ahead.left) == ' ';
    ahead.left = slice_trim(ahead.left);
    if (!char_in(slice_first(ahead.left), "<[("))
        return false;
    char close = links_closing_bracket(*ahead.left.s);
    stralloc link = {0};
    for (int i = 0; i < MOST_LINES && !slice_find_char(ahead.left, close); i++) {
        text_add(&link, ahead.left);
        if (!next_line(&ahead))
            break;
    }
    bool is_closed = slice_find_char(ahead.left, close);
    text_add(&link, slice_cut(&ahead.left, close));
    if (!links_look_added(before, text_keep(&link), is_apart) || !is_closed)
        return false;
    *cursor = ahead;
    if (slice_last(before) == ' ') /* the line was broken at that space, and the link came after */
        cursor->left = slice_trim(cursor->left);
    return true;
}

/* Some programs replace an address: by "[it](a link)", or by a filter's link that leads to it. */
static bool undo_replacement(struct cursor *cursor, struct slice *wanted)
{
    struct slice word = slice_upto(cursor->left, slice_span_not(cursor->left, " "));
    const char *middle = *word.s == '[' ? slice_find(word, SLICE("](")) : NULL;
    const char *end = middle ? slice_find_last(word, ')') : NULL;
    if (end && end > middle && slice_first(*wanted) != '[') {
        cursor->left =
            slice_of(text_format("%.*s%.*s", SLICE_ARG(slice_between(word.s + 1, middle)),
                                 SLICE_ARG(slice_between(end + 1, slice_end(cursor->left)))));
        return true;
    }
    struct slice sent = slice_upto(*wanted, slice_span_not(*wanted, " "));
    if (!slice_find_char(sent, '.') || !slice_starts(word, "https://") ||
        !links_lead_to(word, sent))
        return false;
    cursor->left = slice_from(cursor->left, word.len);
    *wanted = slice_from(*wanted, sent.len);
    return true;
}

/* What cleaning has taken off the start of a line that was broken here. */
static struct slice without_marks(struct slice text)
{
    for (size_t mark; (mark = quotes_mark_length(text = slice_trim(text)));)
        text = slice_from(text, mark);
    return text;
}

/* Follows one line as it was sent, which must end where a line of the reply does. */
static bool follow(struct cursor *cursor, struct slice sent)
{
    for (struct slice wanted = sent; wanted.len || cursor->left.len;) {
        struct slice before = slice_between(sent.s, wanted.s);
        if (!cursor->left.len) {
            if (!(wanted = without_marks(wanted)).len)
                break;
            if (!next_line(cursor))
                return false;
        } else if (skip_link(cursor, before) ||
                   (char_in(*cursor->left.s, "[h") && undo_replacement(cursor, &wanted))) {
            continue;
        } else if (slice_first(wanted) == *cursor->left.s) {
            wanted = slice_from(wanted, 1);
            cursor->left = slice_from(cursor->left, 1);
        } else if (quotes_mark_length(wanted) && before.len &&
                   cursor->left.len == punctuation_plainest(cursor->line.text).len) {
            wanted = without_marks(wanted);
        } else {
            return false;
        }
    }
    struct cursor ahead = *cursor;
    if (next_line(&ahead) && skip_link(&ahead, sent) && !ahead.left.len)
        *cursor = ahead;
    return true;
}

/* If the reply goes on with these lines, takes them off it and appends them as they were sent. */
static bool restore(stralloc *out, struct lines *reply, struct slice sent)
{
    struct cursor cursor = {.rest = *reply};
    struct line first;
    lines_next(&(struct lines){reply->packed}, &first);
    for (struct slice rest = sent, line; slice_line(&rest, &line);)
        if (!follow(&cursor, punctuation_plainest(slice_trim(line))))
            return false;

    for (struct slice line; slice_line(&sent, &line); first.after_blank = false)
        lines_add(out, (struct line){slice_trim(line), first.origin, first.after_blank,
                                     cursor.line.width});
    *reply = cursor.rest;
    return true;
}

/* Enters each assignment of a block under its name, as the lines that were sent. */
static void remember(struct map *sent, struct slice record)
{
    struct map values = {0};
    block_values(record, &values);
    for (size_t i = 0; i < values.count; i++) {
        stralloc lines = {0};
        block_add_lines(&lines, map_key(&values, i).s, map_value(&values, i).s);
        map_set(sent, map_key(&values, i), text_keep(&lines));
    }
    map_free(&values);
}

/* The tag of a block, if its line starts here. That too may be broken. */
static const char *tag_at(struct lines lines)
{
    struct slice joined = SLICE("");
    struct line line;
    for (int i = 0; i < 3 && lines_next(&lines, &line) && line.text.len < 32; i++) {
        joined = slice_of(text_format("%.*s %.*s", SLICE_ARG(joined), SLICE_ARG(line.text)));
        if (block_tag(joined))
            return block_tag(joined);
    }
    return NULL;
}

struct lines untouched_restore(struct list *list, const char *admin, struct lines lines)
{
    enum { MOST_BLOCKS = 100 };
    struct map sent = {0};
    stralloc out = {0};
    int blocks = 0;
    remember(&sent, block_recall_latest(list, admin));
    struct line line;
    size_t mark = pool_mark();
    for (struct lines rest = lines; lines_next(&rest, &line); rest = lines, pool_release(mark)) {
        const char *tag = *line.text.s == '#' ? tag_at(lines) : NULL;
        struct slice name = slice_upto(line.text, slice_span_not(line.text, " =<[(")),
                     as_sent = SLICE("");
        if (tag && blocks++ < MOST_BLOCKS)
            remember(&sent, block_recall(list, tag));
        if (tag)
            as_sent = slice_of(text_format("# tag %s", tag));
        else if (slice_is(name, "setconfig"))
            as_sent = SLICE("setconfig <<END");
        else
            map_get(&sent, name, &as_sent);
        if (as_sent.len && restore(&out, &lines, as_sent))
            continue;
        lines_add(&out, line);
        lines = rest;
    }
    map_free(&sent);
    return (struct lines){text_keep(&out)};
}
