/* HTML's character references: all of HTML 4 that is text, and HTML 5's names for ASCII. */

#include "mail/entity.h"

#include <stdlib.h>

#include "base/charset.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/utf8.h"

/* The names of consecutive characters; "-" is one without a name. */
static const struct {
    uint32_t first;
    const char *names;
} runs[] = {
    {0x21, "excl quot num dollar percnt amp apos lpar rpar ast plus comma - period sol"},
    {0x3a, "colon semi lt equals gt quest commat"},
    {0xa0, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
           "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
           "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
           "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash "
           "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring "
           "aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve "
           "oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"},
    {0x09, "Tab NewLine"},
    {0x22, "QUOT - - - AMP"},
    {0x3c, "LT - GT"},
    {0x5b, "lsqb bsol rsqb Hat lowbar grave"},
    {0x7b, "lcub vert rcub"},
    {0x141, "Lstrok lstrok Nacute nacute"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x178, "Yuml Zacute zacute Zdot zdot Zcaron zcaron"},
    {0x192, "fnof"},
    {0x2c6, "circ"},
    {0x2dc, "tilde"},
    {0x391, "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi "
            "Rho - Sigma Tau Upsilon Phi Chi Psi Omega"},
    {0x3b1, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi "
            "rho sigmaf sigma tau upsilon phi chi psi omega"},
    {0x2002, "ensp emsp - - - - - thinsp hairsp ZeroWidthSpace zwnj zwj lrm rlm hyphen - - ndash "
             "mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip"},
    {0x2030, "permil - prime Prime - - - - - lsaquo rsaquo"},
    {0x20ac, "euro"},
    {0x2122, "trade"},
    {0x2190, "larr uarr rarr darr harr"},
    {0x2212, "minus"},
    {0x2260, "ne equiv - - le ge"},
    {0x2660, "spades - - clubs - hearts diams"},
};

static uint32_t by_name(struct slice name)
{
    static struct map characters;
    for (size_t i = characters.count ? COUNT(runs) : 0; i < COUNT(runs); i++) {
        struct slice rest = slice_of(runs[i].names);
        for (uint32_t c = runs[i].first; rest.len; c++)
            map_set(&characters, slice_cut(&rest, ' '), (struct slice){(const char *)&c, sizeof c});
    }
    uint32_t c = UTF8_BAD;
    struct slice found;
    if (map_get(&characters, name, &found))
        memcpy(&c, found.s, sizeof c);
    return c;
}

static uint32_t by_number(struct slice digits, int base)
{
    char copy[16] = "";
    if (digits.len < sizeof copy)
        memcpy(copy, digits.s, digits.len);
    unsigned long long c = strtoull(copy, NULL, base);
    if (c >= 0x80 && c < 0xa0) { /* browsers read these as Windows-1252 */
        static uint32_t western[0x20];
        if (!western[c - 0x80]) {
            struct slice text =
                charset_decode(SLICE("windows-1252"), (struct slice){&(char){(char)c}, 1});
            western[c - 0x80] = utf8_next(&text);
        }
        return western[c - 0x80];
    }
    return c && c <= 0x10ffff ? (uint32_t)c : UTF8_BAD;
}

uint32_t entity_take(struct slice *rest)
{
    struct slice after = slice_from(*rest, 1);
    int base = 0; /* of a number; a name has none */
    const char *set = LETTERS DIGITS;
    if (slice_skip_nocase(&after, "#x")) {
        base = 16;
        set = DIGITS "abcdefABCDEF";
    } else if (slice_skip(&after, "#")) {
        base = 10;
        set = DIGITS;
    }
    struct slice name = slice_upto(after, slice_span(slice_upto(after, 32), set));
    after = slice_from(after, name.len);
    bool closed = slice_skip(&after, ";");
    if (!name.len || (!closed && !base && !slice_among_nocase(name, "nbsp amp lt gt quot")))
        return 0;
    *rest = after;
    return base ? by_number(name, base) : by_name(name);
}

const char *entity_for(uint32_t c)
{
    switch (c) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    default:
        return NULL;
    }
}
