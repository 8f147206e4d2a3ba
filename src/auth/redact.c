/* Removing secrets. The result is checked by searching it, decoded, once more. */

#include "auth/redact.h"

#include "auth/search.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/header.h"
#include "mail/html.h"
#include "mail/words.h"
#include "typed/lines.h"
#include "typed/punctuation.h"
#include "typed/secret.h"
#include "typed/verbatim.h"

static bool must_go(struct slice line, const struct removal *removal)
{
    struct slice secret;
    line = lines_clean_one(line);
    enum secret_kind kind = secret_in_line(line, &secret);
    if ((kind == SECRET_PASSWORD && removal->all_passwords) ||
        (kind == SECRET_OTP && removal->all_otps) || secret_is_live_otp(kind, secret))
        return true;
    for (size_t i = 0; i < removal->secrets.count; i++)
        if (punctuation_only_differs(line, map_key(&removal->secrets, i)) ||
            (secret.len && punctuation_only_differs(secret, map_key(&removal->secrets, i))))
            return true;
    return false;
}

static struct slice blot(struct slice text, const struct removal *removal)
{
    for (size_t i = 0; removal->may_blot && i < removal->secrets.count; i++) {
        struct slice secret = map_key(&removal->secrets, i);
        if (text_squeeze(secret).len < SHORTEST_TELLTALE)
            secret = slice_of(text_format("assword %s", secret.s));
        if (slice_find(text, secret))
            text = text_replace(text, secret, SLICE(UTF8_BAD_STRING));
    }
    return text;
}

/* Keeps the last word of the settext block that is open, if one is. */
static void follow_texts(stralloc *end, struct slice line)
{
    struct slice name, word;
    if (end->len && slice_equal(lines_clean_one(line), text_view(end)))
        end->len = 0;
    else if (!end->len && slice_find_nocase(line, "settext") &&
             verbatim_opens(lines_clean_one(line), &name, &word))
        text_add(end, word);
}

/* Also gives the lines that went, cleaned, one a line. */
static struct slice without_secrets(struct slice text, const struct removal *removal,
                                    stralloc *gone)
{
    stralloc kept = {0};
    size_t mark = pool_mark();
    size_t previous = 0;
    /* In the text of a settext, "Password lost? Ask Ada." is a sentence. */
    struct removal in_a_text = {.secrets = removal->secrets};
    stralloc end = {0};
    for (struct slice line, rest = text; slice_line(&rest, &line);
         previous = line.len, pool_release(mark)) {
        follow_texts(&end, line);
        if (!must_go(line, end.len ? &in_a_text : removal)) {
            text_add(&kept, slice_between(line.s, rest.s));
            continue;
        }
        text_add_line(gone, lines_clean_one(line));
        /* It may be the wrapped end of a long value, which must not then pass for whole. */
        if (removal->may_blot && previous > NARROWEST_WRAP - strlen(" password ") &&
            !search_text(line, &removal->secrets))
            text_add_line(&kept, SLICE("(removed)"));
    }
    stralloc_free(&end);
    return blot(text_keep(&kept), removal);
}

/* Cutting the lines out of the markup keeps a post's looks; it counts only if it really works. */
static bool cut_from_html(const struct part *part, struct slice gone, const struct removal *removal,
                          struct slice *html)
{
    enum { MOST_CUTS = 10 };
    *html = part_text(part);
    struct slice line;
    for (int i = 0; i < MOST_CUTS && slice_line(&gone, &line); i++)
        *html = text_replace(*html, line, SLICE(""));
    stralloc still = {0};
    struct slice text = html_to_text(*html);
    without_secrets(text, removal, &still);
    return !text_keep(&still).len && !search_text(text, &removal->secrets) &&
           !search_text(*html, &removal->secrets);
}

static struct slice clean_header(struct slice header, const struct removal *removal)
{
    stralloc out = {0};
    size_t mark = pool_mark();
    for (struct field field; header_next(&header, &field); pool_release(mark)) {
        bool is_subject = slice_among_nocase(field.name, "Subject Thread-Topic");
        struct slice value = slice_of(is_subject ? words_decode(field.value) : "");
        if (is_subject && removal->may_blot &&
            (search_text(value, &removal->secrets) || must_go(value, removal)))
            text_add_format(&out, "%.*s: ...%s", SLICE_ARG(field.name),
                            slice_ends(field.raw, "\r\n") ? "\r\n" : "\n");
        else if (!slice_is_nocase(field.name, "Approved"))
            text_add(&out, field.raw);
    }
    return text_keep(&out);
}

/* Appends the part, or only its header if it has parts below it, and returns where that ended. */
static const char *add_clean_part(stralloc *out, const struct part *part,
                                  const struct removal *removal)
{
    struct part renewed = *part;
    renewed.header = clean_header(part->header, removal);
    stralloc removed = {0};
    struct slice text = part_is_text(part) ? body_leaf_text(part) : SLICE(""), html;
    struct slice clean = without_secrets(text, removal, &removed), gone = text_keep(&removed);
    if (slice_equal(clean, text)) {
        text_add(out, renewed.header);
        return slice_end(part->header);
    }
    if (!part_is(part, "text/html"))
        compose_replacement(out, &renewed, part_is_attachment(part) ? part->type : "text/plain",
                            clean);
    else if (cut_from_html(part, gone, removal, &html))
        compose_replacement(out, &renewed, "text/html", html);
    else
        compose_replacement(out, &renewed, "text/html", html_from_text(clean));
    return slice_end(part->raw);
}

bool redact_message(const struct message *message, const struct removal *removal,
                    struct slice *clean)
{
    stralloc out = {0};
    const char *copied = message->raw.s;
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part;
         part = part->following, pool_release(mark)) {
        text_add(&out, slice_between(copied, part->raw.s));
        copied = add_clean_part(&out, part, removal);
    }
    text_add(&out, slice_between(copied, slice_end(message->raw)));
    *clean = text_keep(&out);
    struct message result = message_parse(*clean);
    return !search_message(&result, &removal->secrets);
}
