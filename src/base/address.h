/*
 * Mail addresses. A function that can fail returns NULL for success, or else the name of the
 * phrase that explains the problem.
 */

#ifndef LL_BASE_ADDRESS_H
#define LL_BASE_ADDRESS_H

#include "base/limit.h"
#include "base/slice.h"

/* The form in which addresses are compared: lower case, with the domain in punycode. */
struct address_key {
    size_t len;
    char s[LIMIT_ADDRESS + 1];
};

#define ADDRESS_KEY(key) ((struct slice){(key).s, (key).len})

const char *address_key(struct slice address, struct address_key *key);
bool address_is_valid(struct slice address);
bool address_equal(struct slice a, struct slice b);

/* The key of a valid address as a string; "" for anything else. */
const char *address_canonical(struct slice address);

/* The same for a domain alone. */
const char *address_canonical_domain(struct slice domain);

/* A valid address as it goes on the wire: its own spelling, but the domain in punycode. */
struct slice address_ascii(struct slice address);

/* The same key without any "+tag": one for all the addresses that reach a mailbox. */
const char *address_untagged(struct slice address);

struct slice address_local(struct slice address);
struct slice address_domain(struct slice address);

struct person {
    const char *address;
    const char *name; /* "" if there is none */
};

/* Reads what a person types: a@b, <a@b>, Some Name <a@b> or "Name, Some" <a@b>. */
const char *address_parse(struct slice text, struct person *person);
const char *address_check_name(struct slice name);

/* For a name that people give themselves, which must not pass for an address either. */
const char *address_check_own_name(struct slice name);

/* Takes a "quoted string" off the front of *rest, and returns it without quotes and escapes. */
struct slice address_unquote(struct slice *rest);

#endif
