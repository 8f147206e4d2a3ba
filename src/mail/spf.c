/* Evaluating SPF, as far as is needed to advise a sysadmin. */

#include "mail/spf.h"

#include <arpa/inet.h>

#include "base/dns.h"
#include "base/text.h"

enum { MOST_LOOK_UPS = 10 };

struct evaluation {
    const char *address;
    bool is_ipv6;
    int64_t deadline;
    int look_ups;
};

size_t spf_find(const char *const *records, const char **found)
{
    size_t count = 0;
    for (; *records; records++) {
        struct slice rest = slice_of(*records);
        if (slice_is_nocase(slice_word(&rest), "v=spf1")) {
            *found = *records;
            count++;
        }
    }
    return count;
}

/* Below, SPF_ALLOWED stands for "the mechanism matches". No length means the whole address. */
static enum spf_result in_network(const struct evaluation *evaluation, const char *network,
                                  struct slice length)
{
    unsigned char ours[16];
    unsigned char theirs[16];
    int family = evaluation->is_ipv6 ? AF_INET6 : AF_INET;
    int64_t most = evaluation->is_ipv6 ? 128 : 32;
    int64_t bits = length.len ? slice_number(length) : most;
    if (inet_pton(family, evaluation->address, ours) != 1 ||
        inet_pton(family, network, theirs) != 1 || bits < 0 || bits > most)
        return SPF_BROKEN;
    for (int i = 0; i < bits; i++)
        if ((ours[i / 8] ^ theirs[i / 8]) & 0x80 >> i % 8)
            return SPF_NOT_ALLOWED;
    return SPF_ALLOWED;
}

static enum spf_result is_host(const struct evaluation *evaluation, const char *host,
                               struct slice length)
{
    struct dns_answer answer =
        dns_query(host, evaluation->is_ipv6 ? DNS_AAAA : DNS_A, evaluation->deadline);
    enum spf_result result = answer.status == DNS_FAILED ? SPF_UNKNOWN : SPF_NOT_ALLOWED;
    for (const char *const *address = answer.records; *address && result == SPF_NOT_ALLOWED;
         address++)
        result = in_network(evaluation, *address, length);
    return result;
}

static enum spf_result is_mx(const struct evaluation *evaluation, const char *domain,
                             struct slice length)
{
    struct dns_answer answer = dns_query(domain, DNS_MX, evaluation->deadline);
    enum spf_result result = answer.status == DNS_FAILED ? SPF_UNKNOWN : SPF_NOT_ALLOWED;
    for (const char *const *host = answer.records; *host && result == SPF_NOT_ALLOWED; host++)
        result = is_host(evaluation, *host, length);
    return result;
}

static enum spf_result evaluate(struct evaluation *evaluation, const char *domain);

/* A mechanism is NAME[:TARGET][/LENGTH][//LENGTH FOR IPV6]. */
static enum spf_result matches(struct evaluation *evaluation, const char *domain,
                               struct slice mechanism)
{
    struct slice lengths = mechanism;
    struct slice target = slice_cut(&lengths, '/');
    struct slice name = slice_cut(&target, ':');
    if (slice_is_nocase(name, "all"))
        return SPF_ALLOWED;
    if (slice_is_nocase(name, evaluation->is_ipv6 ? "ip6" : "ip4"))
        return in_network(evaluation, text_string(target), lengths);
    if (slice_among_nocase(name, "ip4 ip6"))
        return SPF_NOT_ALLOWED;

    if (++evaluation->look_ups > MOST_LOOK_UPS)
        return SPF_BROKEN;
    if (slice_among_nocase(name, "exists ptr") || slice_find_char(target, '%'))
        return SPF_UNKNOWN;
    struct slice length = slice_cut(&lengths, '/');
    if (evaluation->is_ipv6)
        length = slice_from(lengths, slice_span(lengths, "/"));
    if (target.len)
        domain = text_string(target);
    if (slice_is_nocase(name, "a"))
        return is_host(evaluation, domain, length);
    if (slice_is_nocase(name, "mx"))
        return is_mx(evaluation, domain, length);
    return slice_is_nocase(name, "include") ? evaluate(evaluation, domain) : SPF_BROKEN;
}

static enum spf_result evaluate(struct evaluation *evaluation, const char *domain)
{
    struct dns_answer answer = dns_query(domain, DNS_TXT, evaluation->deadline);
    const char *record = "";
    if (spf_find(answer.records, &record) != 1)
        return answer.status == DNS_FAILED ? SPF_UNKNOWN : SPF_BROKEN;

    const char *redirect = NULL;
    for (struct slice terms = slice_of(record); terms.len;) {
        struct slice term = slice_word(&terms);
        if (slice_starts_nocase(term, "redirect="))
            redirect = strchr(text_string(term), '=') + 1;
        if (slice_find_char(term, '='))
            continue;
        bool allows = !char_in(slice_first(term), "-~?");
        enum spf_result result =
            matches(evaluation, domain, slice_from(term, slice_span(term, "+-~?")));
        if (result == SPF_ALLOWED && !allows)
            return SPF_NOT_ALLOWED;
        if (result != SPF_NOT_ALLOWED)
            return result;
    }
    if (!redirect)
        return SPF_NOT_ALLOWED;
    return ++evaluation->look_ups > MOST_LOOK_UPS ? SPF_BROKEN : evaluate(evaluation, redirect);
}

enum spf_result spf_check(const char *domain, const char *address, int64_t deadline)
{
    return evaluate(&(struct evaluation){address, strchr(address, ':'), deadline, 0}, domain);
}
