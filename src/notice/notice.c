/* Composing notices. A text is an optional "Subject:" line, an empty line and a body. */

#include "notice/notice.h"

#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/subscriber.h"
#include "mail/compose.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "send/outbox.h"

void notice_add_header(stralloc *mail, const struct list *list, const struct notice *notice,
                       const char *subject)
{
    const char *own = list_address(list, "");
    const char *from = list_address(list, notice->from ? notice->from : "owner");
    compose_mailbox_field(mail, "From", (struct person){from, config_get(list, "list.name")});
    if (notice->from)
        compose_field(mail, "Reply-To", from);
    compose_mailbox_field(mail, "To", notice->to);
    compose_text_field(mail, "Subject", subject);
    if (notice->in_reply_to) {
        compose_field(mail, "In-Reply-To", notice->in_reply_to);
        compose_field(mail, "References", notice->in_reply_to);
    }
    compose_field(mail, "Auto-Submitted",
                  notice->in_reply_to || notice->as_comments ? "auto-replied" : "auto-generated");
    compose_field(mail, "X-Auto-Response-Suppress", "OOF, AutoReply");
    compose_field(mail, "X-Loop", own);
    compose_date(mail);
    compose_message_id(mail, address_domain(slice_of(own)));
    compose_field(mail, "MIME-Version", "1.0");
}

/* The line by which the recipient proves who they are, with the least trouble. */
static const char *proof_line(const struct list *list, const struct notice *notice)
{
    static const char *const easiest_first[] = {"sender", "cookie", "password", "skey", "gpg"};
    if (!notice->proof_level)
        return "";
    struct slice address = slice_of(notice->to.address);
    for (size_t i = 0; i < COUNT(easiest_first); i++) {
        const char *method = easiest_first[i];
        if (method_standard_level(method) < notice->proof_level ||
            !credential_data(list->credentials, address, method).len)
            continue;
        return method_standard_level(method) > LEVEL_COOKIE
                   ? phrase(list, text_format("proof-line-%s", method), "")
                   : "";
    }
    for (const char **method = credential_methods(list->credentials, address); *method; method++)
        if (method_standard_level(*method) < 0)
            return phrase(list, "proof-line-other", *method);
    return phrase(list, "proof-line-none", "");
}

struct slice notice_render(const struct list *list, const struct notice *notice,
                           const char **subject)
{
    const char *about =
        notice->subject ? text_string(utf8_fit(slice_of(notice->subject), 200)) : "";
    const char *proof = proof_line(list, notice);
    const char *link = list_url(list, text_or_empty(notice->page));
    const struct blank blanks[] = {{"address", notice->to.address},
                                   {"name", notice->to.name},
                                   {"who", notice->who},
                                   {"subject", about},
                                   {"detail", notice->detail},
                                   {"proof", proof},
                                   {"link", link},
                                   {0}};
    struct slice text = texts_get(list, notice->text), line;
    *subject = config_title(list);
    if (slice_skip_nocase(&text, "Subject:") && slice_line(&text, &line))
        *subject = texts_fill(list, slice_trim(line), blanks);

    stralloc body = {0};
    bool placed = false;
    for (text = slice_from(text, slice_span(text, "\n")); slice_line(&text, &line);) {
        line = slice_trim_end(line, " \t");
        if (slice_is_nocase(line, "{content}")) {
            text_add(&body, notice->content);
            placed = true;
        } else if ((!*proof && slice_is(slice_trim(line), "{proof}")) ||
                   (!*link && slice_find_nocase(line, "{link}")) ||
                   texts_name_missing_address(list, line)) {
            continue;
        } else if (!*texts_fill(list, line, blanks)) {
            if (body.len && !slice_ends(text_view(&body), "\n\n"))
                text_add_char(&body, '\n');
        } else if (notice->as_comments && slice_find_nocase(line, "{link}")) {
            layout_comment_with_link(&body, slice_of(texts_fill(list, line, blanks)));
        } else if (notice->as_comments) {
            layout_comment(&body, slice_of(texts_fill(list, line, blanks)));
        } else {
            layout_prose(&body, slice_of(texts_fill(list, line, blanks)));
        }
    }
    /* A site's own text must not lose a report or a password by leaving out its blank. */
    if (!placed && notice->content.len)
        text_add_format(&body, "\n%.*s", SLICE_ARG(notice->content));
    if (slice_ends(text_view(&body), "\n\n"))
        body.len--;
    return text_keep(&body);
}

/* The MTA has taken the message, but might not take it with our words around it. */
static struct slice cut_short(struct slice enclosure)
{
    enum { LARGEST = 64 << 10 };
    if (enclosure.len <= LARGEST)
        return enclosure;
    enclosure = slice_upto(enclosure, LARGEST);
    const char *line_end = slice_find_last(enclosure, '\n');
    return line_end ? slice_between(enclosure.s, line_end + 1) : enclosure;
}

struct slice notice_compose(const struct list *list, const struct notice *notice)
{
    const char *subject;
    struct slice body = notice_render(list, notice, &subject);
    stralloc mail = {0};
    notice_add_header(&mail, list, notice, subject);
    if (!notice->enclosure.len && !notice->posts) {
        compose_text(&mail, "text/plain", body);
        return text_keep(&mail);
    }
    struct slice enclosure = cut_short(notice->enclosure);
    if (enclosure.len < notice->enclosure.len) {
        stralloc longer = {0};
        const char *size = text_format("%zu KB", notice->enclosure.len >> 10);
        text_add_line(&longer, body);
        (notice->as_comments ? layout_comment
                             : layout_prose)(&longer, slice_of(phrase(list, "cut-short", size)));
        body = text_keep(&longer);
    }
    const char *boundary = compose_multipart(&mail, "mixed");
    compose_delimiter(&mail, boundary);
    compose_text(&mail, "text/plain", body);
    const struct slice alone[] = {enclosure, {0}};
    for (const struct slice *each = notice->posts ? notice->posts : alone; each->s; each++) {
        compose_delimiter(&mail, boundary);
        compose_enclosure(&mail, *each);
    }
    compose_close(&mail, boundary);
    return text_keep(&mail);
}

void notice_queue(struct list *list, const struct notice *notice)
{
    struct slice recipient = slice_of(notice->to.address);
    outbox_add(list, notice_compose(list, notice), "0", &recipient, 1);
}

static unsigned queue_for_each(struct list *list, struct notice notice,
                               const struct subscriber *one, unsigned unless)
{
    unsigned count = 0;
    for (; one->address.s; one++) {
        if (one->flags & unless)
            continue;
        notice.to = (struct person){one->address.s, one->name.s};
        notice_queue(list, &notice);
        count++;
    }
    return count;
}

unsigned notice_queue_for(struct list *list, unsigned flags, struct notice notice)
{
    const struct subscriber *admins = subscriber_with(list->subscribers, flags);
    unsigned count = queue_for_each(list, notice, admins, FLAG_BOUNCING);
    if (count)
        return count;

    struct slice owner = slice_of(config_get(list, "list.owneraddress"));
    struct subscriber row;
    bool is_admin = subscriber_find(list->subscribers, owner, &row) && row.flags & flags;
    notice.to = (struct person){owner.s, ""};
    if (owner.len && !is_admin && !list_owns(list, owner))
        notice_queue(list, &notice);
    return queue_for_each(list, notice, admins, 0);
}

static void add_link(stralloc *mail, const char *field, const char *link)
{
    text_add_format(mail, "%s: <%s>\n", field, link);
}

void notice_add_list_fields(stralloc *mail, const struct list *list)
{
    const char *id = list_id(list);
    if (*config_get(list, "list.name"))
        compose_mailbox_field(mail, "List-Id", (struct person){id, config_get(list, "list.name")});
    else
        compose_field(mail, "List-Id", text_format("<%s>", id));
    add_link(mail, "List-Help", list_mailto(list, "help"));
    add_link(mail, "List-Subscribe", list_mailto(list, "subscribe"));
    add_link(mail, "List-Unsubscribe", list_mailto(list, "unsubscribe"));
    if (config_is(list, "post.policy", "admins"))
        compose_field(mail, "List-Post", "NO");
    else
        add_link(mail, "List-Post", list_mailto(list, ""));
    add_link(mail, "List-Owner", list_mailto(list, "owner"));
    if (archive_has_pages(list))
        add_link(mail, "List-Archive", list_url(list, "archive/"));
}
