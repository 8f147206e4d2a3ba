/* DMARC policies, and what a DKIM signature covers. Signatures are not verified here. */

#include "mail/dmarc.h"

#include "base/dns.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/text.h"
#include "mail/header.h"

enum { MOST_LABELS = 7, MOST_SIGNATURES = 10, MOST_SIGNED_FIELDS = 100, DNS_SECONDS = 8 };

/* A value from "a=1; b=2", the syntax of both policies and signatures. */
static struct slice tag(struct slice list, const char *name)
{
    while (list.len) {
        struct slice value = slice_cut(&list, ';');
        if (slice_is_nocase(slice_trim(slice_cut(&value, '=')), name))
            return slice_trim(value);
    }
    return SLICE("");
}

/* The domain's own record; empty if it has none. */
static struct slice look_up(struct slice domain, int64_t deadline)
{
    struct dns_answer answer =
        dns_query(text_format("_dmarc.%.*s", SLICE_ARG(domain)), DNS_TXT, deadline);
    if (answer.status == DNS_FAILED)
        return SLICE("v=DMARC1; p=reject; adkim=s");
    for (const char *const *record = answer.records; *record; record++)
        if (slice_is_nocase(tag(slice_of(*record), "v"), "DMARC1"))
            return slice_of(*record);
    return SLICE("");
}

static bool is_strict(struct slice policy, bool for_subdomain)
{
    return slice_among_nocase(tag(policy, for_subdomain && tag(policy, "sp").len ? "sp" : "p"),
                              "reject quarantine");
}

/*
 * The strict policy that applies to the domain, which is left at its owner; or nothing. Receivers
 * differ on which parent they ask, so any that is strict counts.
 */
static struct slice find_strict_policy(struct slice *domain)
{
    int64_t deadline = net_deadline(DNS_SECONDS);
    struct slice policy = look_up(*domain, deadline);
    bool has_own = policy.len, strict = is_strict(policy, false);
    size_t labels = 1;
    for (size_t i = 0; i < domain->len; i++)
        labels += domain->s[i] == '.';
    while (!has_own && !strict && --labels >= 2) {
        slice_cut(domain, '.');
        if (labels <= MOST_LABELS)
            strict = is_strict(policy = look_up(*domain, deadline), true);
    }
    return strict ? policy : SLICE("");
}

static struct slice fields_named(struct slice header, struct slice name)
{
    stralloc all = {0};
    for (struct field field; header_next(&header, &field);)
        if (slice_equal_nocase(field.name, name))
            text_add(&all, field.raw);
    return text_keep(&all);
}

/* A signature also covers the absence of a field that it names. */
static bool is_whole(struct slice signature, const struct message *original,
                     const struct message *post)
{
    struct slice names = tag(signature, "h");
    bool whole = slice_equal(original->root->body, post->root->body);
    size_t mark = pool_mark();
    for (int i = 0; whole && names.len; i++, pool_release(mark)) {
        struct slice name = slice_trim(slice_cut(&names, ':'));
        whole = i < MOST_SIGNED_FIELDS &&
                slice_equal(fields_named(original->header, name), fields_named(post->header, name));
    }
    return whole;
}

static bool is_under(struct slice name, struct slice domain)
{
    return slice_equal_nocase(name, domain) ||
           slice_ends_nocase(name, text_format(".%.*s", SLICE_ARG(domain)));
}

/* With no "organisation", only the domain itself will do. */
static bool has_whole_signature(const struct message *original, const struct message *post,
                                struct slice domain, struct slice organisation)
{
    if (!original)
        return false;
    struct slice header = original->header;
    int seen = 0;
    for (struct field field; seen < MOST_SIGNATURES && header_next(&header, &field);) {
        if (!slice_is_nocase(field.name, "DKIM-Signature"))
            continue;
        seen++;
        struct slice signer = tag(field.value, "d");
        bool related = organisation.len && slice_find_char(signer, '.') &&
                       (is_under(signer, organisation) || is_under(domain, signer));
        if ((related || slice_equal_nocase(signer, domain)) &&
            is_whole(field.value, original, post))
            return true;
    }
    return false;
}

bool dmarc_would_fail(struct slice domain, const struct message *original,
                      const struct message *post)
{
    if (has_whole_signature(original, post, domain, SLICE("")))
        return false;
    struct slice owner = domain, policy = find_strict_policy(&owner);
    return policy.len && (slice_is_nocase(tag(policy, "adkim"), "s") ||
                          !has_whole_signature(original, post, domain, owner));
}
