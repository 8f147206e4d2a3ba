/* Writing the response. */

#include "http/response.h"

#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include <sha2.h>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/encoding.h"

#define FORBID_ALL "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"

static struct {
    stralloc fields;
    bool is_head, has_begun;
} response;

static const char *reason_for(enum http_status status)
{
    switch (status) {
    case HTTP_OK:
        return "OK";
    case HTTP_SEE_OTHER:
        return "See Other";
    case HTTP_BAD_REQUEST:
        return "Bad Request";
    case HTTP_FORBIDDEN:
        return "Forbidden";
    case HTTP_NOT_FOUND:
        return "Not Found";
    case HTTP_BAD_METHOD:
        return "Method Not Allowed";
    case HTTP_TOO_SLOW:
        return "Request Timeout";
    case HTTP_NEEDS_LENGTH:
        return "Length Required";
    case HTTP_TOO_LARGE:
        return "Content Too Large";
    case HTTP_TOO_LONG:
        return "URI Too Long";
    case HTTP_BAD_TYPE:
        return "Unsupported Media Type";
    case HTTP_TOO_MANY:
        return "Too Many Requests";
    case HTTP_BUSY:
        break;
    }
    return "Service Unavailable";
}

/* The reason is in the server's log. It may name paths, which are not for visitors. */
static void last_resort(void)
{
    static const char text[] = "Status: 503 Service Unavailable\r\n"
                               "Content-Type: text/plain\r\n"
                               "Cache-Control: no-store\r\n"
                               "Retry-After: 60\r\n\r\n"
                               "This page cannot be shown just now. Please try again later.\n";
    if (!response.has_begun && write(1, text, sizeof text - 1) < 0)
        _exit(EXIT_TEMPORARY);
}

void response_expect(bool is_head)
{
    response.is_head = is_head;
    if (atexit(last_resort))
        die_system("cannot allocate memory");
}

void response_field(const char *name, const char *value)
{
    text_add_format(&response.fields, "%s: %s\r\n", name, value);
}

static struct output *begin(enum http_status status, const char *type, const char *policy)
{
    response_field("Content-Type", type);
    response_field("Content-Security-Policy", policy);
    response_field("X-Content-Type-Options", "nosniff");
    response_field("Referrer-Policy", "no-referrer"); /* an address may hold a ticket */
    response_field("Cache-Control", "no-store");
    if (status == HTTP_BUSY || status == HTTP_TOO_MANY)
        response_field("Retry-After", status == HTTP_BUSY ? "10" : "3600");
    if (status == HTTP_BAD_METHOD)
        response_field("Allow", "GET, HEAD");
    output_print("Status: %d %s\r\n%s\r\n", status, reason_for(status),
                 text_keep(&response.fields).s);
    response.has_begun = true;
    output_flush(output_standard());
    if (response.is_head)
        program_exit(0);
    return output_standard();
}

static const char *style_digest(struct slice html)
{
    const char *start = slice_find(html, SLICE("<style>"));
    struct slice style = start ? slice_between(start, slice_end(html)) : SLICE("");
    slice_skip(&style, "<style>");
    const char *end = slice_find(style, SLICE("</style>"));
    SHA2_CTX hash;
    uint8_t digest[SHA256_DIGEST_LENGTH];
    SHA256Init(&hash);
    SHA256Update(&hash, (const uint8_t *)style.s, end ? (size_t)(end - style.s) : 0);
    SHA256Final(digest, &hash);
    stralloc text = {0};
    base64_add(&text, (struct slice){(const char *)digest, sizeof digest});
    return text_keep(&text).s;
}

void response_page(enum http_status status, struct slice html)
{
    const char *policy =
        text_format(FORBID_ALL "; form-action 'self'; img-src 'self'; style-src 'sha256-%s'",
                    style_digest(html));
    response_field("Content-Length", text_format("%zu", html.len));
    output_add(begin(status, "text/html; charset=utf-8", policy), html);
    program_exit(0);
}

void response_redirect(const char *url)
{
    response_field("Location", url);
    response_page(HTTP_SEE_OTHER, SLICE(""));
}

/* Once in ASCII for old programs, and once as it is (RFC 6266). */
static const char *disposition_for(struct slice name)
{
    stralloc plain = {0}, whole = {0};
    for (name = utf8_fit(name, 120); name.len;) {
        uint32_t c = utf8_next(&name);
        bool turns_text = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        if (c < ' ' || c == '/' || c == '\\' || turns_text)
            c = '_';
        utf8_add(&whole, c);
        text_add_char(&plain, c < 0x80 && char_in((char)c, LETTERS DIGITS ".-") ? (char)c : '_');
    }
    return text_format("attachment; filename=\"%s\"; filename*=UTF-8''%s", text_keep(&plain).s,
                       percent_encode(text_keep(&whole)));
}

struct output *response_begin(const char *type, const char *name)
{
    if (name)
        response_field("Content-Disposition", disposition_for(slice_of(name)));
    return begin(HTTP_OK, type, FORBID_ALL "; sandbox");
}
