/* Showing mail. */

#include "web/letter.h"

#include <string.h>

#include "actions/actor.h"
#include "actions/rewriting.h"
#include "base/output.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/mask.h"
#include "http/cgi.h"
#include "http/response.h"
#include "mail/authors.h"
#include "mail/body.h"
#include "mail/header.h"
#include "mail/words.h"
#include "web/gate.h"
#include "web/theme.h"

struct slice letter_shown(const struct visit *visit, struct slice text)
{
    return visit->login.actor.is_subscribed ? text : mask_addresses(visit->list, text);
}

static void add_run(struct view *block, const char *kind, struct slice text)
{
    if (!text.len)
        return;
    struct view run = {0};
    view_put(&run, kind, text);
    view_add(block, "runs", &run);
}

/* Chinese and Japanese follow a link without a space, so their letters end it. */
static size_t link_length(struct slice text)
{
    enum { FIRST_LETTER = 0xc0, FIRST_PUNCTUATION = 0x2000 };
    bool in_query = false, in_brackets = false;
    for (struct slice rest = text; rest.len;) {
        size_t length = text.len - rest.len;
        uint32_t c = utf8_next(&rest);
        in_query |= c == '?';
        if (in_query && c == (in_brackets ? ']' : '['))
            in_brackets = !in_brackets;
        else if (c < FIRST_LETTER ? !char_in(text.s[length], LETTERS DIGITS "-._~:/?#@!$&'()*+,;=%")
                                  : c >= FIRST_PUNCTUATION)
            return length;
    }
    return text.len;
}

/* Without the marks that end a sentence, or a bracket that the link did not open. */
static struct slice link_at(struct slice text)
{
    struct slice link = slice_upto(text, link_length(text));
    return slice_trim_end(link, slice_find_char(link, '(') ? ".,;:!?'" : ".,;:!?')");
}

static void add_prose(struct view *block, struct slice text)
{
    const char *plain = text.s;
    for (const char *at; (at = slice_find(text, SLICE("http")));) {
        text = slice_between(at, slice_end(text));
        bool has_scheme = slice_starts(text, "https://") || slice_starts(text, "http://");
        struct slice link = has_scheme ? link_at(text) : slice_upto(text, 1);
        text = slice_from(text, link.len);
        if (link.len > strlen("https://") && !slice_starts(text, "…")) {
            add_run(block, "plain", slice_between(plain, at));
            add_run(block, "link", link);
            plain = text.s;
        }
    }
    add_run(block, "plain", slice_between(plain, slice_end(text)));
}

/* Takes the lines that start like the first one, as far as these marks go. */
static struct slice take_alike(struct slice *rest, const char *marks)
{
    const char *start = rest->s;
    char mark = char_in(*start, marks) ? *start : '\0';
    while (rest->len && (mark ? *rest->s == mark : !char_in(*rest->s, marks)))
        slice_cut(rest, '\n');
    return slice_between(start, rest->s);
}

static void add_patch(struct view *block, struct slice text)
{
    const char *hunk = slice_find(text, SLICE("\n@@ -"));
    struct slice prose = hunk ? slice_between(text.s, hunk + 1) : text;
    add_prose(block, prose);
    text = slice_from(text, prose.len);
    for (int count = 1; text.len; count++) {
        enum { MOST_RUNS = 3000 };
        struct slice lines = take_alike(&text, count < MOST_RUNS ? "+-" : "");
        const char *change = *lines.s == '+' ? "added" : "removed";
        add_run(block, char_in(*lines.s, "+-") ? change : "plain", lines);
    }
}

/* Patches, code and tables need letters of one width. */
static bool is_laid_out(struct slice text)
{
    size_t count = 0;
    for (struct slice line; slice_line(&text, &line) && count < 3;) {
        line = slice_trim_end(line, " \t");
        count += slice_starts(line, "@@ -") ? 3 : 0;
        count += slice_find(line, SLICE("   ")) || slice_find_char(line, '\t');
    }
    return count >= 3;
}

static void add_blocks(struct view *view, struct slice text)
{
    enum { GLIMPSE = 70, MOST_BLOCKS = 500 };
    for (int count = 1; text.len; count++) {
        struct slice lines =
            slice_trim_end(take_alike(&text, count < MOST_BLOCKS ? ">" : ""), " \t\n");
        lines = slice_from(lines, slice_span(lines, "\n"));
        if (!lines.len)
            continue;
        struct view block = {0};
        if (*lines.s == '>') {
            struct slice start = slice_from(lines, slice_span(lines, "> \t\n"));
            struct slice glimpse = utf8_fit(slice_cut(&start, '\n'), GLIMPSE);
            view_set(
                &block, "quote",
                text_format("%.*s%s", SLICE_ARG(glimpse),
                            !glimpse.len || slice_end(glimpse) < slice_end(lines) ? " …" : ""));
        }
        view_flag(&block, "is-laid-out", is_laid_out(lines));
        add_patch(&block, lines);
        view_add(view, "blocks", &block);
    }
}

/* All that is no part of the text. An enclosed message counts as one. */
static void find_attachments(stralloc *found, const struct part *part)
{
    bool is_text = part_is(part, "text/plain") || part_is(part, "text/html");
    if (part_is(part, "multipart/") && !part_is_attachment(part)) {
        for (const struct part *child = part->child; child; child = child->sibling)
            find_attachments(found, child);
    } else if (!is_text || part_is_attachment(part)) {
        text_add_item(found, *part);
    }
}

static const struct part *attachments_of(const struct message *message)
{
    stralloc found = {0};
    find_attachments(&found, message->root);
    return text_keep_array(&found, sizeof(struct part));
}

static const char *name_of(const struct visit *visit, const struct message *message,
                           const struct part *part, int64_t number)
{
    struct slice disposition = header_get(part->header, "Content-Disposition");
    struct slice name = header_parameter(disposition, "filename");
    if (!name.len)
        name = part_parameter(part, "name");
    if (!name.len)
        return text_format("%s-%lld%s", theme_word(&visit->theme, "attachment"), (long long)number,
                           part_is(part, "message/") ? ".eml" : "");
    name = slice_of(words_decode(message_raw_to_utf8(message, name)));
    return text_string(utf8_fit(letter_shown(visit, name), 200));
}

static void add_attachments(const struct visit *visit, struct view *view,
                            const struct message *message, const char *url)
{
    int64_t number = 1;
    for (const struct part *part = attachments_of(message); part->type; part++, number++) {
        size_t size = part->body.len;
        if (slice_is_nocase(part_encoding(part), "base64"))
            size = size / 77 * 57;
        struct view item = {0};
        view_set(&item, "url", text_format("%s/%lld", url, (long long)number));
        view_set(&item, "file", name_of(visit, message, part, number));
        view_number(&item, "kilobytes", (int64_t)size / 1024 + 1);
        view_add(view, "attachments", &item);
    }
}

/* The text of HTML has only the words of its links, so their targets follow it. */
static struct slice text_of(const struct message *message)
{
    enum { MOST_LINKS = 50 };
    struct slice body = body_text(message->root), html = SLICE("");
    for (const struct part *part = message->root; part; part = part->following) {
        if (part_is(part, "text/plain") && !part_is_attachment(part))
            return body;
        if (!html.len && part_is(part, "text/html") && !part_is_attachment(part))
            html = part_text(part);
    }
    stralloc text = {0};
    text_add(&text, body);
    const char *at;
    for (int n = 0; n < MOST_LINKS && (at = slice_find_nocase(html, "href=\"http")); n++) {
        html = slice_between(at + strlen("href=\""), slice_end(html));
        struct slice link = text_replace(slice_cut(&html, '"'), SLICE("&amp;"), SLICE("&"));
        if (!slice_find(text_view(&text), link))
            text_add_format(&text, "\n%s", utf8_one_line(link));
    }
    return text_keep(&text);
}

void letter_show(const struct visit *visit, struct view *view, const struct message *message,
                 const char *url, size_t most)
{
    struct authors authors = rewriting_authors(visit->list, message);
    view_put(view, "author", letter_shown(visit, slice_of(authors.shown)));
    if (visit->login.actor.is_subscribed && !slice_is(authors.first, authors.shown))
        view_put(view, "author-address", authors.first);

    struct slice text = text_of(message);
    view_flag(view, "is-cut", text.len > most);
    if (text.len > most) { /* and not within an address, which would then not be found */
        text = slice_upto(text, most);
        while (text.len && !char_is_space(slice_last(text)))
            text.len--;
    }
    add_blocks(view, letter_shown(visit, text));
    add_attachments(visit, view, message, url);
}

static bool may_have_addresses(const struct visit *visit, const struct part *part,
                               struct slice bytes)
{
    /* Invitations and cards fold their lines anywhere. */
    if (part_is(part, "message/") || part_is(part, "multipart/") ||
        slice_starts_nocase(slice_trim(slice_upto(bytes, 100)), "BEGIN:V"))
        return true;
    struct slice text = part_is(part, "text/") ? part_text(part) : bytes;
    return !slice_find_char(text, '\0') && !slice_equal(mask_addresses(visit->list, text), text);
}

void letter_send_attachment(struct visit *visit, const struct message *message, int64_t number)
{
    const struct part *part = attachments_of(message);
    for (int64_t i = 1; i < number && part->type; i++)
        part++;
    if (number < 1 || !part->type)
        visit_fail(visit, HTTP_NOT_FOUND);
    struct slice bytes = part_bytes(part);
    if (!visit->login.actor.is_subscribed && may_have_addresses(visit, part, bytes))
        gate_require(visit, DEED_SERVE_ONESELF);
    output_add(response_begin("application/octet-stream", name_of(visit, message, part, number)),
               bytes);
    program_exit(0);
}
