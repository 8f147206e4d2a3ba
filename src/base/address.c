/* Mail addresses: the dot-atom form of RFC 5321, with international domains. */

#include "base/address.h"

#include <dlfcn.h>
#include <idn2.h>

#include "base/pool.h"
#include "base/utf8.h"

/* Each byte that may stand before the @, and after it, in lower case; a space or NUL for the
 * others. */
static const char in_local[256] = "                                "
                                  " ! #$%&'  *+ -./0123456789   = ?"
                                  " abcdefghijklmnopqrstuvwxyz   ^_"
                                  "`abcdefghijklmnopqrstuvwxyz{|}~ ";
static const char in_domain[256] = "                                "
                                   "             -. 0123456789      "
                                   " abcdefghijklmnopqrstuvwxyz    _"
                                   " abcdefghijklmnopqrstuvwxyz     ";

/* Whether a word may start or end with this. In a domain, a hyphen may not. */
static bool is_fit_edge(char c, const char *table)
{
    return c != '.' && (c != '-' || table == in_local);
}

/* Copies one side of the @, which is words between dots, to the key. */
static bool fold(struct slice part, char *to, const char *table)
{
    if (!part.len || !is_fit_edge(*part.s, table) || !is_fit_edge(slice_last(part), table))
        return false;
    for (size_t i = 0; i < part.len; i++) {
        char c = to[i] = table[(unsigned char)part.s[i]];
        if (c <= '.' && (c <= ' ' || (c == '.' && !(is_fit_edge(part.s[i - 1], table) &&
                                                    is_fit_edge(part.s[i + 1], table)))))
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

/* Few runs meet such a domain, and loading libidn2 would slow the start of every program. */
static bool to_punycode(const char *domain, char **ascii)
{
    static int (*convert)(const char *, char **, int);
    if (!convert) {
        void *library = dlopen("libidn2.so.0", RTLD_LAZY);
        if (!library || !(*(void **)&convert = dlsym(library, "idn2_to_ascii_8z")))
            die(EXIT_TEMPORARY, "cannot load libidn2 for an international domain: %s", dlerror());
    }
    return convert(domain, ascii, IDN2_NFC_INPUT | IDN2_NONTRANSITIONAL) == IDN2_OK;
}

struct slice address_ascii(struct slice address)
{
    char *domain;
    if (slice_is_ascii(address) || !utf8_is_plain(address) ||
        !to_punycode(text_string(address_domain(address)), &domain))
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
    /* These would start a comment in a table, or name a program or a file to a sendmail. */
    char first = slice_first(local);
    if (first == '#' || first == '|' || first == '/' || !fold(local, key->s, in_local))
        return "address-bad-local";
    if (!fold(slice_from(address, local.len + 1), key->s + local.len + 1, in_domain))
        return "address-bad-domain";
    key->s[local.len] = '@';
    key->s[key->len = address.len] = '\0';
    return NULL;
}

static void copy_key(struct address_key *to, struct slice from)
{
    memcpy(to->s, from.s, to->len = from.len);
    to->s[to->len] = '\0';
}

const char *address_key(struct slice address, struct address_key *key)
{
    /* A command asks about its address several times over: to check, find, store and clear. */
    static struct address_key last_address, last_key;
    if (address.len && slice_equal(address, ADDRESS_KEY(last_address))) {
        copy_key(key, ADDRESS_KEY(last_key));
        return NULL;
    }
    const char *problem = ascii_key(address, key);
    if (problem && address.len <= LIMIT_ADDRESS && !slice_is_ascii(address)) {
        size_t mark = pool_mark();
        problem = ascii_key(address_ascii(address), key);
        pool_release(mark);
    }
    if (!problem) {
        copy_key(&last_address, address);
        copy_key(&last_key, ADDRESS_KEY(*key));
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
