/* A stub resolver (RFC 1035). */

#include "base/dns.h"

#include <arpa/inet.h>
#include <arpa/nameser.h>
#include <sys/socket.h>

#include <skalibs/djbunix.h>
#include <skalibs/random.h>

#include "base/error.h"
#include "base/file.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/text.h"

enum { MOST_SERVERS = 3, ROUNDS = 2, SECONDS_A_TRY = 3 };
enum { HEADER_SIZE = 12, FLAG_RESPONSE = 0x80, FLAG_TRUNCATED = 0x02 }; /* in the third byte */

struct server {
    const char *host, *port;
};

static size_t find_servers(struct server servers[MOST_SERVERS])
{
    struct slice chosen = slice_of(process_variable("LL_NAMESERVER"));
    servers[0] = (struct server){"127.0.0.1", "53"};
    if (chosen.len) {
        net_split(chosen, &servers[0].host, &servers[0].port);
        if (inet_pton(AF_INET, servers[0].host, &(struct in_addr){0}) != 1)
            die(EXIT_TEMPORARY, "LL_NAMESERVER: expected an IPv4 address and an optional :PORT");
        return 1;
    }
    size_t count = 0;
    struct slice text, line;
    file_read("/etc/resolv.conf", &text);
    while (count < MOST_SERVERS && slice_line(&text, &line))
        if (slice_is(slice_word(&line), "nameserver"))
            servers[count++] = (struct server){text_string(slice_word(&line)), "53"};
    return count ? count : 1;
}

static void add_short(stralloc *to, size_t number)
{
    text_add_char(to, (char)(number >> 8));
    text_add_char(to, (char)number);
}

/* Empty if there can be no such name. */
static struct slice make_query(struct slice name, enum dns_type type)
{
    stralloc query = {0};
    bool possible = name.len < NS_MAXCDNAME - 1;
    add_short(&query, random_uint32(1 << 16));
    text_add(&query, SLICE("\1\0\0\1\0\0\0\0\0\0")); /* recursion, please; one question */
    while (name.len) {
        struct slice label = slice_cut(&name, '.');
        possible &= label.len && label.len <= NS_MAXLABEL;
        text_add_char(&query, (char)label.len);
        text_add(&query, label);
    }
    text_add_char(&query, '\0');
    add_short(&query, type);
    add_short(&query, ns_c_in);
    struct slice made = text_keep(&query);
    return possible ? made : SLICE("");
}

/* Whether it has the query's number and repeats its question. */
static bool responds_to(struct slice response, struct slice query)
{
    return response.len >= query.len && !memcmp(response.s, query.s, 2) &&
           response.s[2] & FLAG_RESPONSE &&
           slice_equal_nocase(slice_from(slice_upto(response, query.len), HEADER_SIZE),
                              slice_from(query, HEADER_SIZE));
}

static struct slice over_udp(int fd, struct slice query, int64_t deadline)
{
    char *buffer = pool_alloc(NS_MAXMSG);
    struct slice response = {buffer, 0};
    if (net_send(fd, query, deadline))
        do
            response.len = net_receive(fd, buffer, NS_MAXMSG, deadline);
        while (response.len && !responds_to(response, query));
    return response;
}

/* Here each message comes after two bytes with its length. */
static struct slice over_tcp(int fd, struct slice query, int64_t deadline)
{
    stralloc framed = {0};
    add_short(&framed, query.len);
    text_add(&framed, query);
    if (!net_send(fd, text_keep(&framed), deadline))
        return SLICE("");
    char *buffer = pool_alloc(2 + NS_MAXMSG);
    size_t have = 0, wanted = 2;
    while (have < wanted) {
        size_t got = net_receive(fd, buffer + have, wanted - have, deadline);
        if (!got)
            return SLICE("");
        have += got;
        if (have == 2)
            wanted += ns_get16((const unsigned char *)buffer);
    }
    struct slice response = {buffer + 2, have - 2};
    return responds_to(response, query) ? response : SLICE("");
}

/* Empty if no response came. */
static struct slice exchange(struct server server, int type, struct slice query, int64_t deadline)
{
    const char *problem;
    int fd = net_connect(server.host, server.port, type, deadline, &problem);
    if (fd < 0)
        return SLICE("");
    struct slice response = (type == SOCK_DGRAM ? over_udp : over_tcp)(fd, query, deadline);
    fd_close(fd);
    return response;
}

static const char *joined_strings(struct slice data)
{
    stralloc text = {0};
    while (data.len) {
        struct slice piece = slice_upto(slice_from(data, 1), (unsigned char)*data.s);
        text_add(&text, piece);
        data = slice_from(data, 1 + piece.len);
    }
    return text_keep(&text).s;
}

/* NULL if the record makes no sense. */
static const char *as_text(const ns_msg *message, const ns_rr *record, enum dns_type type)
{
    struct slice data = {(const char *)ns_rr_rdata(*record), ns_rr_rdlen(*record)};
    char *text = pool_alloc(NS_MAXDNAME);
    if (type == DNS_TXT)
        return joined_strings(data);
    if (type == DNS_A)
        return data.len == NS_INADDRSZ ? inet_ntop(AF_INET, data.s, text, NS_MAXDNAME) : NULL;
    if (type == DNS_AAAA)
        return data.len == NS_IN6ADDRSZ ? inet_ntop(AF_INET6, data.s, text, NS_MAXDNAME) : NULL;
    if (type == DNS_MX)
        data = slice_from(data, 2); /* the preference */
    if (ns_name_uncompress(ns_msg_base(*message), ns_msg_end(*message),
                           (const unsigned char *)data.s, text, NS_MAXDNAME) < 0)
        return NULL;
    return text;
}

static const char *const no_records[] = {NULL};

static struct dns_answer read_response(struct slice response, enum dns_type type)
{
    const struct dns_answer failed = {DNS_FAILED, no_records};
    ns_msg message;
    if (ns_initparse((const unsigned char *)response.s, (int)response.len, &message))
        return failed;
    int code = response.s[3] & 0xf;
    if (code == ns_r_nxdomain)
        return (struct dns_answer){DNS_NO_SUCH_NAME, no_records};
    if (code != ns_r_noerror)
        return failed;

    const char **records = pool_alloc((ns_msg_count(message, ns_s_an) + 1U) * sizeof *records);
    size_t count = 0;
    for (int i = 0; i < ns_msg_count(message, ns_s_an); i++) {
        ns_rr record;
        if (ns_parserr(&message, ns_s_an, i, &record))
            return failed;
        if ((int)ns_rr_type(record) != (int)type)
            continue;
        records[count] = as_text(&message, &record, type);
        if (!records[count++])
            return failed;
    }
    return (struct dns_answer){DNS_ANSWERED, records};
}

struct dns_answer dns_query(const char *name, enum dns_type type, int64_t deadline)
{
    struct slice query = make_query(slice_of(name), type);
    if (!query.len)
        return (struct dns_answer){DNS_NO_SUCH_NAME, no_records};
    struct server servers[MOST_SERVERS];
    size_t count = find_servers(servers);
    struct dns_answer answer = {DNS_FAILED, no_records};
    for (size_t i = 0; i < ROUNDS * count && answer.status == DNS_FAILED; i++) {
        int64_t soon = net_deadline(SECONDS_A_TRY);
        if (soon > deadline)
            soon = deadline;
        if (net_now() >= soon)
            break;
        struct slice response = exchange(servers[i % count], SOCK_DGRAM, query, soon);
        if (response.len && response.s[2] & FLAG_TRUNCATED)
            response = exchange(servers[i % count], SOCK_STREAM, query, deadline);
        answer = read_response(response, type);
    }
    return answer;
}

const char *dns_plain_address(const char *address)
{
    unsigned char bytes[NS_IN6ADDRSZ];
    int family = strchr(address, ':') ? AF_INET6 : AF_INET;
    if (inet_pton(family, address, bytes) != 1)
        return NULL;
    return inet_ntop(family, bytes, pool_alloc(INET6_ADDRSTRLEN), INET6_ADDRSTRLEN);
}

const char *dns_reverse_name(const char *address)
{
    unsigned char bytes[NS_IN6ADDRSZ];
    if (inet_pton(AF_INET, address, bytes) == 1)
        return text_format("%d.%d.%d.%d.in-addr.arpa", bytes[3], bytes[2], bytes[1], bytes[0]);
    if (inet_pton(AF_INET6, address, bytes) != 1)
        return NULL;
    stralloc name = {0};
    for (size_t i = sizeof bytes; i--;)
        text_add_format(&name, "%x.%x.", bytes[i] & 0xfU, (unsigned)bytes[i] >> 4);
    text_add_string(&name, "ip6.arpa");
    return text_keep(&name).s;
}
