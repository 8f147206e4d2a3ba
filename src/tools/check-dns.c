/* Checking MX, reverse DNS, SPF, DKIM and DMARC, and saying what to publish. */

#include "tools/check-dns.h"

#include "base/address.h"
#include "base/dns.h"
#include "base/net.h"
#include "base/output.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "mail/dmarc.h"
#include "mail/spf.h"

enum { SECONDS_A_QUESTION = 8, MOST_HOSTS = 10 };

static const char usual_selectors[] = "list default mail dkim selector1 selector2 s1 k1";

struct survey {
    struct findings *findings;
    const char *domain;
    stralloc addresses; /* from which mail is taken to leave, between spaces */
    bool is_unanswered;
};

/* After one question without an answer, nothing can be said of what is missing. */
static const char *const *ask(struct survey *survey, const char *name, enum dns_type type)
{
    static const char *const none[] = {NULL};
    if (survey->is_unanswered)
        return none;
    struct dns_answer answer = dns_query(name, type, net_deadline(SECONDS_A_QUESTION));
    if (answer.status == DNS_FAILED) {
        findings_report(
            survey->findings, text_format("%s: the DNS gives no answer", name),
            "try again later, or look at /etc/resolv.conf and the domain's name servers");
        survey->is_unanswered = true;
    }
    return answer.records;
}

static void report(struct survey *survey, const char *finding, const char *cure)
{
    if (!survey->is_unanswered)
        findings_report(survey->findings, finding, cure);
}

static void approve(const char *what, const char *value)
{
    output_print("%s: %s\n", what, utf8_one_line(slice_of(value)));
}

static void add_addresses(struct survey *survey, const char *host, stralloc *addresses)
{
    for (const char *const *address = ask(survey, host, DNS_A); *address; address++)
        text_add_format(addresses, "%s ", *address);
    for (const char *const *address = ask(survey, host, DNS_AAAA); *address; address++)
        text_add_format(addresses, "%s ", *address);
}

static void check_mx(struct survey *survey, bool takes_addresses)
{
    const char *const *hosts = ask(survey, survey->domain, DNS_MX);
    if (!*hosts || !**hosts || !strcmp(*hosts, ".")) {
        report(survey,
               text_format("MX: %s names no mail server, so bounces and answers may not arrive",
                           survey->domain),
               text_format("publish  %s. MX 10 mail.%s.", survey->domain, survey->domain));
        if (takes_addresses)
            add_addresses(survey, survey->domain, &survey->addresses);
        return;
    }
    for (size_t i = 0; hosts[i] && i < MOST_HOSTS; i++) {
        approve("MX", hosts[i]);
        if (takes_addresses)
            add_addresses(survey, hosts[i], &survey->addresses);
    }
}

static void check_reverse(struct survey *survey, const char *address)
{
    const char *const *names = ask(survey, dns_reverse_name(address), DNS_PTR);
    if (!*names) {
        report(survey, text_format("reverse DNS: %s has no name", address),
               text_format("have whoever owns the address publish  %s. PTR mail.%s.",
                           dns_reverse_name(address), survey->domain));
        return;
    }
    stralloc back = {0};
    add_addresses(survey, *names, &back);
    if (slice_among_nocase(slice_of(address), text_keep(&back).s))
        approve("reverse DNS", text_format("%s is %s", address, *names));
    else
        report(survey,
               text_format("reverse DNS: %s is %s, but that name does not lead back to it", address,
                           *names),
               text_format("publish  %s. %s %s", *names, strchr(address, ':') ? "AAAA" : "A",
                           address));
}

static const char *spf_term(struct slice address)
{
    return text_format("%s:%.*s", slice_find_char(address, ':') ? "ip6" : "ip4",
                       SLICE_ARG(address));
}

static const char *spf_to_publish(const struct survey *survey)
{
    stralloc terms = {0};
    for (struct slice rest = text_view(&survey->addresses); rest.len;)
        text_add_format(&terms, "%s ", spf_term(slice_word(&rest)));
    const char *all = text_keep(&terms).s;
    return text_format("publish  %s. TXT \"v=spf1 %s~all\"", survey->domain, *all ? all : "mx ");
}

static void check_spf_for(struct survey *survey, const char *address)
{
    enum spf_result result =
        spf_check(survey->domain, address, net_deadline(4 * SECONDS_A_QUESTION));
    if (result == SPF_NOT_ALLOWED)
        report(survey, text_format("SPF: the record does not allow %s to send", address),
               text_format("add %s to it, before \"all\"; if mail leaves from elsewhere, give that "
                           "address with --ip",
                           spf_term(slice_of(address))));
    else if (result == SPF_BROKEN)
        report(survey,
               "SPF: receivers will reject the record: it has a mistake, or needs over 10 look-ups",
               spf_to_publish(survey));
    else if (result == SPF_UNKNOWN)
        output_print("note: could not work out whether the SPF record allows %s\n", address);
}

static void check_spf(struct survey *survey)
{
    const char *record = NULL;
    size_t count = spf_find(ask(survey, survey->domain, DNS_TXT), &record);
    if (count != 1) {
        report(survey,
               text_format("SPF: %s has %s", survey->domain,
                           count ? "several records, so none counts" : "no record"),
               spf_to_publish(survey));
        return;
    }
    approve("SPF", record);
    for (struct slice rest = text_view(&survey->addresses); rest.len;)
        check_spf_for(survey, text_string(slice_word(&rest)));
}

static void check_dkim(struct survey *survey, const char *selectors)
{
    struct slice first = slice_of(selectors);
    for (struct slice rest = first; rest.len;) {
        const char *name =
            text_format("%s._domainkey.%s", text_string(slice_word(&rest)), survey->domain);
        for (const char *const *record = ask(survey, name, DNS_TXT); *record; record++)
            if (dmarc_tag(slice_of(*record), "p").len) {
                approve("DKIM", text_format("a key is at %s", name));
                return;
            }
    }
    report(survey,
           text_format("DKIM: %s has no key under the selector%s %s", survey->domain,
                       strchr(selectors, ' ') ? "s" : "", selectors),
           text_format("name yours with --selector, or have the MTA sign and publish  "
                       "%s._domainkey.%s. TXT \"v=DKIM1; k=rsa; p=KEY\"",
                       text_string(slice_word(&first)), survey->domain));
}

static void check_dmarc(struct survey *survey)
{
    const char *name = text_format("_dmarc.%s", survey->domain);
    ask(survey, name, DNS_TXT);
    if (survey->is_unanswered)
        return;
    struct dmarc_policy policy = dmarc_policy(slice_of(survey->domain));
    const char *cure = text_format("publish  %s. TXT \"v=DMARC1; p=none\"", name);
    if (!policy.record.len || policy.is_unknown)
        report(survey, text_format("DMARC: %s has no policy", survey->domain), cure);
    else if (!slice_among_nocase(dmarc_tag(policy.record, "p"), "none quarantine reject"))
        report(survey,
               text_format("DMARC: the policy of %.*s has no valid p=", SLICE_ARG(policy.owner)),
               cure);
    else
        approve("DMARC", text_format("%s (%.*s)", policy.record.s, SLICE_ARG(policy.owner)));
}

void check_dns(struct findings *findings, struct dns_hints hints)
{
    struct survey survey = {
        findings, .domain = text_lower(address_domain(slice_of(list_address(findings->list, ""))))};
    if (hints.address)
        text_add_format(&survey.addresses, "%s ", dns_plain_address(hints.address));
    check_mx(&survey, !hints.address);
    for (struct slice rest = text_view(&survey.addresses); rest.len;)
        check_reverse(&survey, text_string(slice_word(&rest)));
    check_spf(&survey);
    check_dkim(&survey, hints.selector ? hints.selector : usual_selectors);
    check_dmarc(&survey);
    stralloc_free(&survey.addresses);
}
