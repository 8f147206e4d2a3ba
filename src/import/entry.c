/* From the text for an address and a name to an entry. */

#include "import/entry.h"

#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/flags.h"
#include "mail/entity.h"
#include "mail/words.h"
#include "typed/lines.h"
#include "typed/punctuation.h"

struct slice entry_without_entities(struct slice text)
{
    stralloc out = {0};
    text = text_replace(text, SLICE("&amp;#"), SLICE("&#")); /* Mailman 2 escapes twice */
    while (text.len) {
        struct slice after = text;
        uint32_t c = *text.s == '&' ? entity_take(&after) : 0;
        if (c >= ' ' && c != UTF8_BAD && after.s[-1] == ';')
            text = after;
        else
            c = utf8_next(&text);
        utf8_add(&out, c);
    }
    return text_keep(&out);
}

static struct slice decoded_name(struct slice name)
{
    if (slice_find_char(name, '=') && slice_find(name, SLICE("=?")) && utf8_is_plain(name))
        name = slice_of(words_decode(name));
    if (slice_find_char(name, '&'))
        name = slice_trim(entry_without_entities(name));
    return name;
}

void entry_emit(struct entry_taker taker, struct roster_entry entry, struct slice address,
                struct slice name, bool is_our_own)
{
    size_t mark = pool_mark();
    entry.flags &= ~(unsigned)FLAG_ADMIN;
    if (!slice_is_ascii(address))
        address = punctuation_restore_arguments(lines_clean_one(address));
    slice_skip_nocase(&address, "mailto:");
    entry.problem =
        entry.text.len > LIMIT_LINE ? "line-too-long" : address_parse(address, &entry.person);
    if (!entry.problem) {
        if (!name.len)
            name = slice_of(entry.person.name);
        if (!is_our_own)
            name = decoded_name(name);
        if (name.s != entry.person.name && !(entry.problem = address_check_name(name)))
            entry.person.name = text_string(name);
    }
    taker.take(taker.context, &entry);
    pool_release(mark);
}

/* A mailbox ends at a separator outside quotes, once it has its address. */
static size_t mailbox_length(struct slice text)
{
    size_t len = 0;
    for (bool quoted = false, has_address = false; len < text.len; len++) {
        char c = text.s[len];
        if (c == '\\' && quoted)
            len++;
        quoted ^= c == '"';
        has_address |= c == '@' && !quoted;
        if (has_address && !quoted && char_in(c, ",;"))
            break;
    }
    return len;
}

/* "a@b c@d", "a@b / c@d", and Google's "a@b ::: c@d". */
static bool is_bare_addresses(struct slice text)
{
    size_t count = 0;
    while (text.len) {
        struct slice word = slice_word(&text);
        if (address_is_valid(word))
            count++;
        else if (!slice_all(word, ":/|&") && !slice_among_nocase(word, "and or und oder"))
            return false;
    }
    return count > 1;
}

void entry_emit_several(struct entry_taker taker, struct roster_entry entry, struct slice addresses,
                        struct slice name)
{
    while ((addresses = slice_from(addresses, slice_span(addresses, " \t,;"))).len) {
        struct slice address = slice_upto(addresses, mailbox_length(addresses)), own_name = name;
        addresses = slice_from(addresses, address.len);
        entry.text = address = slice_trim(address);
        if (is_bare_addresses(address)) {
            while ((entry.text = slice_word(&address)).len)
                if (slice_find_char(entry.text, '@'))
                    entry_emit(taker, entry, entry.text, name, false);
            continue;
        }
        if (slice_last(address) == ')' && slice_find_char(address, '(') &&
            !slice_find_char(address, '<')) {
            own_name = slice_upto(address, address.len - 1);
            address = slice_cut(&own_name, '(');
        } else if (slice_last(address) == '>' && *address.s != '<') {
            own_name = SLICE("");
        }
        entry_emit(taker, entry, address, slice_trim(own_name), false);
    }
}
