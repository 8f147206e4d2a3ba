/* Recognising a line that offers a secret. */

#include "typed/secret.h"

#include "base/otp.h"

enum secret_kind secret_in_line(struct slice line, struct slice *secret)
{
    struct slice word = slice_word(&line);
    *secret = line;
    if (!line.len || word.len > 12)
        return SECRET_NONE;
    if (slice_all(word, DIGITS))
        return slice_all(line, UPPER " ") && otp_parse(line, &(uint64_t){0}) ? SECRET_SHEET
                                                                             : SECRET_NONE;
    word = slice_trim_end(slice_from(word, slice_span(word, "*")), "*");
    if (slice_among_nocase(word, "otp otp:"))
        return SECRET_OTP;
    /* One slip leaves the first or the last letter right, and that is quicker to see. */
    bool is_far = !char_in(slice_first(word), "pP") && !char_in(slice_last(word), "dD:");
    if (word.len < 7 || is_far || slice_is_nocase(word, "passwords"))
        return SECRET_NONE;
    /* A slip of the finger must not make a secret public. */
    return slice_is_nocase(word, "approved:") ||
                   slice_distance(slice_trim_end(word, ":"), SLICE("password")) < 2
               ? SECRET_PASSWORD
               : SECRET_NONE;
}

bool secret_is_live_otp(enum secret_kind kind, struct slice secret)
{
    return kind == SECRET_SHEET || (kind == SECRET_OTP && otp_parse(secret, &(uint64_t){0}));
}
