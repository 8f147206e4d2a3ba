/* DMARC policies, and what a DKIM signature covers. Signatures are not verified here. */

#include "mail/dmarc.h"

#include <time.h>

#include "base/dns.h"
#include "base/limit.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/text.h"
#include "mail/header.h"

enum { MOST_LABELS = 7, MOST_SIGNATURES = 10, MOST_SIGNED_FIELDS = 100, DNS_SECONDS = 8 };

struct slice dmarc_tag(struct slice list, const char *name)
{
    while (list.len) {
        struct slice value = slice_cut(&list, ';');
        if (slice_is_nocase(slice_trim(slice_cut(&value, '=')), name))
            return slice_trim(value);
    }
    return SLICE("");
}

/* The domain's own record, whose strictness is left for the caller. */
static struct dmarc_policy look_up(struct slice domain, int64_t deadline)
{
    struct dns_answer answer =
        dns_query(text_format("_dmarc.%.*s", SLICE_ARG(domain)), DNS_TXT, deadline);
    if (answer.status == DNS_FAILED)
        return (struct dmarc_policy){SLICE("v=DMARC1; p=reject; adkim=s"), domain,
                                     .is_unknown = true};
    for (const char *const *record = answer.records; *record; record++)
        if (slice_is_nocase(dmarc_tag(slice_of(*record), "v"), "DMARC1"))
            return (struct dmarc_policy){slice_of(*record), .owner = domain};
    return (struct dmarc_policy){SLICE(""), .owner = domain};
}

static bool is_strict(struct slice disposition)
{
    return slice_among_nocase(disposition, "reject quarantine");
}

/* np= is for subdomains that do not exist (RFC 9091), sp= for the others, and p= stands in. */
static bool is_strict_below(struct slice record, struct slice subdomain, int64_t deadline)
{
    struct slice for_absent = dmarc_tag(record, "np");
    bool for_existing = is_strict(dmarc_tag(record, dmarc_tag(record, "sp").len ? "sp" : "p"));
    if (!for_absent.len || is_strict(for_absent) == for_existing)
        return for_existing;
    enum dns_status status = dns_query(text_string(subdomain), DNS_A, deadline).status;
    if (status == DNS_FAILED)
        return true;
    return status == DNS_NO_SUCH_NAME ? is_strict(for_absent) : for_existing;
}

/* Receivers differ on which parent they ask, so any that is strict counts. */
struct dmarc_policy dmarc_policy(struct slice domain)
{
    int64_t deadline = net_deadline(DNS_SECONDS);
    struct dmarc_policy policy = look_up(domain, deadline);
    policy.is_strict = is_strict(dmarc_tag(policy.record, "p"));
    if (policy.record.len)
        return policy;

    size_t labels = 1;
    for (size_t i = 0; i < domain.len; i++)
        labels += domain.s[i] == '.';
    for (struct slice parent = domain; !policy.is_strict && --labels >= 2;) {
        slice_cut(&parent, '.');
        if (labels > MOST_LABELS)
            continue;
        struct dmarc_policy above = look_up(parent, deadline);
        above.is_strict = is_strict_below(above.record, domain, deadline);
        if (above.is_strict || !policy.record.len)
            policy = above;
    }
    return policy;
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
    struct slice names = dmarc_tag(signature, "h");
    bool whole = slice_equal(original->root->body, post->root->body);
    size_t mark = pool_mark();
    for (int i = 0; whole && names.len; i++, pool_release(mark)) {
        struct slice name = slice_trim(slice_cut(&names, ':'));
        whole = i < MOST_SIGNED_FIELDS &&
                slice_equal(fields_named(original->header, name), fields_named(post->header, name));
    }
    return whole;
}

/* A copy may wait in a queue for hours before its signature is checked. */
static bool lasts(struct slice signature)
{
    struct slice expiry = dmarc_tag(signature, "x");
    return !expiry.len || slice_number(expiry) > time(NULL) + DAY;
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
        struct slice signer = dmarc_tag(field.value, "d");
        bool related = organisation.len && slice_find_char(signer, '.') &&
                       (is_under(signer, organisation) || is_under(domain, signer));
        if ((related || slice_equal_nocase(signer, domain)) && lasts(field.value) &&
            is_whole(field.value, original, post))
            return true;
    }
    return false;
}

bool dmarc_would_fail(struct slice domain, bool taken_as_strict, const struct message *original,
                      const struct message *post)
{
    if (has_whole_signature(original, post, domain, SLICE("")))
        return false;
    if (taken_as_strict)
        return true;
    struct dmarc_policy policy = dmarc_policy(domain);
    if (!policy.is_strict)
        return false;
    return slice_is_nocase(dmarc_tag(policy.record, "adkim"), "s") ||
           !has_whole_signature(original, post, domain, policy.owner);
}
