/* Recognising a line that offers a secret. */

#include "typed/secret.h"

#include "base/otp.h"

static bool is_password_word(struct slice word)
{
    /* One slip leaves the first or the last letter right, and that is quicker to see. */
    bool is_far = !char_in(slice_first(word), "pP") && !char_in(slice_last(word), "dD:");
    if (word.len < 7 || is_far || slice_is_nocase(word, "passwords"))
        return false;
    /* A slip of the finger must not make a secret public. */
    return slice_is_nocase(word, "approved:") ||
           slice_distance(slice_trim_end(word, ":"), SLICE("password")) < 2;
}

/* "password:SECRET" or "otp=WORDS", with no space. */
static enum secret_kind glued_in_line(struct slice line, struct slice *secret)
{
    enum secret_kind kind = SECRET_NONE;
    if (slice_skip_nocase(&line, "password"))
        kind = SECRET_PASSWORD;
    else if (slice_skip_nocase(&line, "otp"))
        kind = SECRET_OTP;
    if (line.len < 2 || !char_in(*line.s, ":=") || char_in(line.s[1], " *"))
        return SECRET_NONE;
    *secret = slice_from(line, 1);
    return kind;
}

enum secret_kind secret_in_line(struct slice line, struct slice *secret)
{
    enum secret_kind glued =
        char_in(slice_first(line), "pPoO") ? glued_in_line(line, secret) : SECRET_NONE;
    if (glued)
        return glued;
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
    return is_password_word(word) ? SECRET_PASSWORD : SECRET_NONE;
}

bool secret_is_live_otp(enum secret_kind kind, struct slice secret)
{
    return kind == SECRET_SHEET || (kind == SECRET_OTP && otp_parse(secret, &(uint64_t){0}));
}

bool secret_is_new_password(struct slice line, struct slice *secret)
{
    if (!char_in(slice_first(line), "nN"))
        return false;
    struct slice word = slice_upto(line, slice_span(slice_upto(line, 16), LETTERS "-_"));
    *secret = slice_from(line, word.len);
    if (char_in(slice_first(*secret), ":="))
        *secret = slice_from(*secret, 1);
    *secret = slice_trim(*secret);
    return slice_distance(word, SLICE("newpassword")) < 2;
}
