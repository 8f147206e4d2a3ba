/* DMARC policies, and what a DKIM signature covers. Signatures are not verified here. */

#include "mail/dmarc.h"

#include <arpa/inet.h>
#include <arpa/nameser.h>
#include <netdb.h>
#include <resolv.h>

#include "base/pool.h"
#include "base/process.h"

enum { MOST_LABELS = 7, MOST_SIGNATURES = 10, MOST_SIGNED_FIELDS = 100 };

/* A value from "a=1; b=2", the syntax of both policies and signatures. */
static struct slice tag(struct slice list, const char *name)
{
    while (list.len) {
        struct slice value = slice_cut(&list, ';');
        if (slice_is(slice_trim(slice_cut(&value, '=')), name))
            return slice_trim(value);
    }
    return SLICE("");
}

static void start_resolver(struct __res_state *resolver)
{
    struct slice server = slice_of(process_variable("LL_NAMESERVER"));
    if (res_ninit(resolver))
        die_system("cannot start the resolver");
    resolver->retrans = 3;
    resolver->retry = 2;
    if (!server.len)
        return;
    struct sockaddr_in *address = &resolver->nsaddr_list[0];
    if (inet_pton(AF_INET, text_string(slice_cut(&server, ':')), &address->sin_addr) != 1)
        die(EXIT_TEMPORARY, "LL_NAMESERVER: expected an IPv4 address and an optional :PORT");
    address->sin_family = AF_INET;
    address->sin_port = htons(server.len ? (uint16_t)slice_number(server) : NS_DEFAULTPORT);
    resolver->nscount = 1;
}

static struct slice text_of(const ns_rr *record)
{
    stralloc text = {0};
    for (struct slice rest = {(const char *)ns_rr_rdata(*record), ns_rr_rdlen(*record)};
         rest.len;) {
        struct slice piece = slice_upto(slice_from(rest, 1), (unsigned char)*rest.s);
        text_add(&text, piece);
        rest = slice_from(rest, 1 + piece.len);
    }
    return text_keep(&text);
}

/* The domain's own record; empty if it has none. */
static struct slice look_up(struct __res_state *resolver, struct slice domain)
{
    const struct slice failed = SLICE("v=DMARC1; p=reject; adkim=s");
    unsigned char *answer = pool_alloc(NS_MAXMSG);
    int len = res_nquery(resolver, text_format("_dmarc.%.*s.", SLICE_ARG(domain)), ns_c_in,
                         ns_t_txt, answer, NS_MAXMSG);
    ns_msg message;
    ns_rr record;
    if (len < 0)
        return resolver->res_h_errno == HOST_NOT_FOUND || resolver->res_h_errno == NO_DATA
                   ? SLICE("")
                   : failed;
    if (ns_initparse(answer, len, &message))
        return failed;
    for (int i = 0; i < ns_msg_count(message, ns_s_an); i++) {
        if (ns_parserr(&message, ns_s_an, i, &record))
            return failed;
        if (ns_rr_type(record) == ns_t_txt && slice_is(tag(text_of(&record), "v"), "DMARC1"))
            return text_of(&record);
    }
    return SLICE("");
}

static bool is_strict(struct slice policy, bool for_subdomain)
{
    return slice_is_one_of(tag(policy, for_subdomain && tag(policy, "sp").len ? "sp" : "p"),
                           "reject quarantine");
}

/*
 * The strict policy that applies to the domain, which is left at its owner; or nothing. Receivers
 * differ on which parent they ask, so any that is strict counts.
 */
static struct slice find_strict_policy(struct slice *domain)
{
    struct __res_state resolver = {0};
    start_resolver(&resolver);
    struct slice policy = look_up(&resolver, *domain);
    bool has_own = policy.len, strict = is_strict(policy, false);
    size_t labels = 1;
    for (size_t i = 0; i < domain->len; i++)
        labels += domain->s[i] == '.';
    while (!has_own && !strict && --labels >= 2) {
        slice_cut(domain, '.');
        if (labels <= MOST_LABELS)
            strict = is_strict(policy = look_up(&resolver, *domain), true);
    }
    res_nclose(&resolver);
    return strict ? policy : SLICE("");
}

static struct slice fields_named(struct slice header, struct slice name)
{
    stralloc all = {0};
    for (struct field field; header_next(&header, &field);)
        if (slice_same(field.name, name))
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
    return slice_same(name, domain) || slice_ends(name, text_format(".%.*s", SLICE_ARG(domain)));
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
        if (!slice_is(field.name, "DKIM-Signature"))
            continue;
        seen++;
        struct slice signer = tag(field.value, "d");
        bool related = organisation.len && slice_find_char(signer, '.') &&
                       (is_under(signer, organisation) || is_under(domain, signer));
        if ((related || slice_same(signer, domain)) && is_whole(field.value, original, post))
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
    return policy.len && (slice_is(tag(policy, "adkim"), "s") ||
                          !has_whole_signature(original, post, domain, owner));
}
