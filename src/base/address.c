/* Mail addresses: the dot-atom form of RFC 5321, with international domains. */

#include "base/address.h"

#include <idn2.h>

#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"

/* Besides letters and digits, a word before the @ may have these, and one after it the others. */
#define LOCAL_MARKS "!#$%&'*+-/=?^_`{|}~"
#define DOMAIN_MARKS "-_"

static bool is_word(struct slice word, const char *marks)
{
    for (size_t i = 0; i < word.len; i++) {
        char c = char_lower(word.s[i]);
        if ((c < 'a' || c > 'z') && (c < '0' || c > '9') && !char_in(c, marks))
            return false;
    }
    return word.len > 0;
}

static bool is_local_part(struct slice local)
{
    /* These would start a comment in a table, or name a program or a file to a sendmail. */
    if (!local.len || char_in(*local.s, "#|/") || slice_last(local) == '.')
        return false;
    while (local.len)
        if (!is_word(slice_cut(&local, '.'), LOCAL_MARKS))
            return false;
    return true;
}

static bool is_domain(struct slice domain)
{
    if (!domain.len || slice_last(domain) == '.')
        return false;
    while (domain.len) {
        struct slice label = slice_cut(&domain, '.');
        if (!is_word(label, DOMAIN_MARKS) || *label.s == '-' || slice_last(label) == '-')
            return false;
    }
    return true;
}

struct slice address_local(struct slice address)
{
    const char *at = slice_find_last(address, '@');
    return at ? slice_between(address.s, at) : address;
}

struct slice address_domain(struct slice address)
{
    return slice_from(address, address_local(address).len + 1);
}

struct slice address_ascii(struct slice address)
{
    char *domain;
    if (slice_is_ascii(address) || !utf8_is_plain(address))
        return address;
    if (idn2_to_ascii_8z(text_string(address_domain(address)), &domain,
                         IDN2_NFC_INPUT | IDN2_NONTRANSITIONAL) != IDN2_OK)
        return address;
    pool_adopt(domain);
    return slice_of(text_format("%.*s@%s", SLICE_ARG(address_local(address)), domain));
}

static const char *ascii_key(struct slice address, struct address_key *key)
{
    if (address.len > LIMIT_ADDRESS)
        return "address-too-long";
    struct slice local = address_local(address);
    if (local.len == address.len)
        return "address-no-at";
    if (!is_local_part(local))
        return "address-bad-local";
    if (!is_domain(slice_from(address, local.len + 1)))
        return "address-bad-domain";
    for (size_t i = 0; i < address.len; i++)
        key->s[i] = char_lower(address.s[i]);
    key->s[address.len] = '\0';
    key->len = address.len;
    return NULL;
}

const char *address_key(struct slice address, struct address_key *key)
{
    const char *problem = ascii_key(address, key);
    if (problem && address.len <= LIMIT_ADDRESS && !slice_is_ascii(address)) {
        size_t mark = pool_mark();
        problem = ascii_key(address_ascii(address), key);
        pool_release(mark);
    }
    return problem;
}

bool address_is_valid(struct slice address)
{
    struct address_key key;
    return !address_key(address, &key);
}

const char *address_canonical(struct slice address)
{
    struct address_key key;
    return address_key(address, &key) ? "" : text_string(ADDRESS_KEY(key));
}

const char *address_canonical_domain(struct slice domain)
{
    struct slice address = slice_of(text_format("x@%.*s", SLICE_ARG(domain)));
    return address_domain(slice_of(address_canonical(address))).s;
}

bool address_equal(struct slice a, struct slice b)
{
    struct address_key x, y;
    return !address_key(a, &x) && !address_key(b, &y) && !strcmp(x.s, y.s);
}

const char *address_check_name(struct slice name)
{
    if (name.len > LIMIT_NAME)
        return "name-too-long";
    return utf8_is_plain(name) ? NULL : "unreadable";
}

const char *address_check_own_name(struct slice name)
{
    return slice_find_char(name, '@') ? "name-with-address" : address_check_name(name);
}

struct slice address_unquote(struct slice *rest)
{
    stralloc text = {0};
    size_t i = 1;
    for (; i < rest->len && rest->s[i] != '"'; i++) {
        if (rest->s[i] == '\\' && i + 1 < rest->len)
            i++;
        text_add_char(&text, rest->s[i]);
    }
    *rest = slice_from(*rest, i + 1);
    return text_keep(&text);
}

static const char *parse_name(struct slice *name, struct slice address)
{
    if (name->len > 1 && slice_first(*name) == '"' && slice_last(*name) == '"') {
        struct slice rest = *name, unquoted = address_unquote(&rest);
        if (!rest.len) {
            *name = slice_trim(unquoted);
            return address_check_name(*name);
        }
    }
    if (slice_first(*name) == '\'' && slice_last(*name) == '\'')
        *name = slice_trim_end(slice_from(*name, 1), "'");
    if (address_equal(*name, address)) {
        *name = SLICE("");
        return NULL;
    }
    /* A second address inside the name means two addresses, or two lines that were joined. */
    for (struct slice rest = *name; slice_find_char(rest, '@');) {
        struct slice word = slice_word(&rest);
        if (word.len > 2 && slice_find_char(slice_from(word, 1), '@'))
            return "address-several";
    }
    return address_check_name(*name);
}

const char *address_parse(struct slice text, struct person *person)
{
    struct slice address = text = slice_trim(text), name = SLICE("");
    const char *open = slice_find_last(text, '<'), *problem = NULL;
    if (!text.len)
        return "address-missing";
    if (!slice_is_ascii(text) && slice_find(text, SLICE(UTF8_BAD_STRING)))
        return "unreadable";
    if (open && slice_last(text) == '>') {
        address = slice_trim(slice_between(open + 1, slice_end(text) - 1));
        name = slice_trim(slice_between(text.s, open));
        problem = parse_name(&name, address);
    } else if (slice_find_char(text, '@') != slice_find_last(text, '@') &&
               slice_span_not(text, " ,;") < text.len) {
        problem = "address-several";
    } else if (slice_find_char(text, '@') && !(slice_is_ascii(text) && address_is_valid(text)) &&
               slice_span_not(text, " \t<>") < text.len) {
        problem = "address-needs-brackets";
    }
    struct address_key key;
    if (problem || (problem = address_key(address, &key)))
        return problem;
    *person = (struct person){text_string(address), text_string(name)};
    return NULL;
}

const char *address_untagged(struct slice address)
{
    struct slice key = slice_of(address_canonical(address));
    const char *plus = slice_find_char(slice_from(address_local(key), 1), '+');
    if (!plus)
        return key.s;
    return text_format("%.*s@%s", SLICE_ARG(slice_between(key.s, plus)), address_domain(key).s);
}
