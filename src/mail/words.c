/* Encoded words in header fields (RFC 2047). */

#include "mail/words.h"

#include "base/charset.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/encoding.h"

/* Takes =?charset?q?text?= off *rest. */
static bool take_encoded_word(struct slice *rest, struct slice *charset, struct slice *bytes)
{
    struct slice word = slice_upto(*rest, 1000);
    if (!slice_skip(&word, "=?"))
        return false;
    struct slice label = slice_cut(&word, '?'), method = slice_cut(&word, '?');
    struct slice text = slice_cut(&word, '?');
    if (!slice_among_nocase(method, "b q") || !slice_skip(&word, "="))
        return false;
    *charset = slice_cut(&label, '*');
    *bytes = slice_is_nocase(method, "b")
                 ? base64_decode(text)
                 : quoted_printable_decode(text_replace(text, SLICE("_"), SLICE("=20")));
    *rest = slice_between(word.s, slice_end(*rest));
    return true;
}

/* Neighbouring words are joined before they are decoded: senders split characters across them. */
static bool add_encoded_words(stralloc *to, struct slice *rest)
{
    struct slice charset, next_charset, bytes;
    if (!take_encoded_word(rest, &charset, &bytes))
        return false;
    stralloc joined = {0};
    text_add(&joined, bytes);
    for (;;) {
        struct slice after = slice_from(*rest, slice_span(*rest, " \t\r\n"));
        if (!take_encoded_word(&after, &next_charset, &bytes))
            break;
        if (!slice_equal_nocase(charset, next_charset))
            text_add(to, charset_decode(charset, text_keep(&joined)));
        charset = next_charset;
        text_add(&joined, bytes);
        *rest = after;
    }
    text_add(to, charset_decode(charset, text_keep(&joined)));
    return true;
}

const char *words_decode(struct slice value)
{
    stralloc text = {0};
    for (value = charset_decode(SLICE(""), slice_upto(value, LIMIT_LINE)); value.len;) {
        if (add_encoded_words(&text, &value))
            continue;
        if (!char_in(*value.s, "\r\n"))
            text_add_char(&text, *value.s);
        value = slice_from(value, 1);
    }
    return utf8_one_line(slice_trim(text_keep(&text)));
}
