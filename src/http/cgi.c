/* Reading a request. */

#include "http/cgi.h"

#include <arpa/inet.h>
#include <poll.h>
#include <stdint.h>
#include <unistd.h>

#include "base/net.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/encoding.h"
#include "mail/header.h"

enum { LONGEST_TARGET = 4096, PATIENCE_SECONDS = 30 };

static const struct form no_fields[1];

static struct slice variable(const char *name)
{
    return slice_of(text_format("%s", process_variable(name)));
}

/* Whoever has one IPv6 address has 2^64 of them. */
static const char *client_of(const char *address)
{
    struct in6_addr in;
    if (inet_pton(AF_INET6, address, &in) != 1 || IN6_IS_ADDR_V4MAPPED(&in))
        return address;
    return percent_encode((struct slice){(const char *)in.s6_addr, 8});
}

static void clean_environment(void)
{
    stralloc names = {0};
    for (const char *const *entry = process_environment(); *entry; entry++) {
        struct slice rest = slice_of(*entry), name = slice_cut(&rest, '=');
        if (slice_starts(name, "HTTP_") || slice_starts(name, "REQUEST_") ||
            slice_starts(name, "CONTENT_") || slice_starts(name, "PATH_") ||
            slice_is(name, "QUERY_STRING"))
            text_add_line(&names, name);
    }
    for (struct slice rest = text_keep(&names), name; slice_line(&rest, &name);)
        process_export(text_string(name), NULL);
}

enum http_status cgi_read(struct cgi *cgi)
{
    struct slice method = variable("REQUEST_METHOD"), path = variable("PATH_INFO");
    struct slice query = variable("QUERY_STRING");
    *cgi = (struct cgi){
        .is_post = slice_is(method, "POST"),
        .path = "",
        .query = no_fields,
        .form = no_fields,
        .client = client_of(variable("REMOTE_ADDR").s),
        .cookies = variable("HTTP_COOKIE"),
        .languages = variable("HTTP_ACCEPT_LANGUAGE"),
        .content_type = variable("CONTENT_TYPE"),
        .content_length = variable("CONTENT_LENGTH"),
    };
    clean_environment();

    if (!cgi->is_post && !slice_is(method, "GET") && !slice_is(method, "HEAD"))
        return HTTP_BAD_METHOD;
    if (path.len + query.len > LONGEST_TARGET)
        return HTTP_TOO_LONG;
    const struct form *fields = form_from_query(query);
    if (!fields || !utf8_is_plain(path))
        return HTTP_BAD_REQUEST;
    slice_skip(&path, "/");
    cgi->path = path.s;
    cgi->query = fields;
    return HTTP_OK;
}

static enum http_status read_body(char *body, size_t length)
{
    int64_t deadline = net_deadline(PATIENCE_SECONDS);
    for (size_t have = 0; have < length;) {
        if (!net_wait(0, POLLIN, deadline))
            return HTTP_TOO_SLOW;
        ssize_t got = read(0, body + have, length - have);
        if (got <= 0)
            return HTTP_BAD_REQUEST;
        have += (size_t)got;
    }
    return HTTP_OK;
}

enum http_status cgi_read_form(struct cgi *cgi, size_t most)
{
    struct slice type = header_word(cgi->content_type);
    bool is_multipart = slice_is_nocase(type, "multipart/form-data");
    int64_t length = slice_number(cgi->content_length);
    if (!cgi->content_length.len)
        return HTTP_NEEDS_LENGTH;
    if (!slice_all(cgi->content_length, DIGITS))
        return HTTP_BAD_REQUEST;
    if (length < 0 || (uint64_t)length > most)
        return HTTP_TOO_LARGE;
    if (!is_multipart && type.len && !slice_is_nocase(type, "application/x-www-form-urlencoded"))
        return HTTP_BAD_TYPE;

    char *bytes = pool_alloc((size_t)length);
    enum http_status status = read_body(bytes, (size_t)length);
    if (status != HTTP_OK)
        return status;
    struct slice body = {bytes, (size_t)length};
    const struct form *form =
        is_multipart ? form_from_multipart(cgi->content_type, body) : form_from_query(body);
    if (!form)
        return HTTP_BAD_REQUEST;
    cgi->form = form;
    return HTTP_OK;
}

struct slice cgi_cookie(const struct cgi *cgi, const char *name)
{
    for (struct slice rest = cgi->cookies; rest.len;) {
        struct slice pair = slice_trim(slice_cut(&rest, ';'));
        if (slice_is(slice_cut(&pair, '='), name))
            return pair;
    }
    return SLICE("");
}
