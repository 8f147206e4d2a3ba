/* A request, as a web server hands it to a program (RFC 3875). */

#ifndef LL_HTTP_CGI_H
#define LL_HTTP_CGI_H

#include "base/slice.h"
#include "http/form.h"

enum http_status {
    HTTP_OK = 200,
    HTTP_SEE_OTHER = 303,
    HTTP_BAD_REQUEST = 400,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_BAD_METHOD = 405,
    HTTP_TOO_SLOW = 408,
    HTTP_NEEDS_LENGTH = 411,
    HTTP_TOO_LARGE = 413,
    HTTP_TOO_LONG = 414,
    HTTP_BAD_TYPE = 415,
    HTTP_TOO_MANY = 429,
    HTTP_BUSY = 503,
};

struct cgi {
    bool is_post;
    const char *path; /* below the program, without the first slash */
    const struct form *query;
    const struct form *form; /* empty until cgi_read_form */
    const char *client;      /* its IP address, or for IPv6 its network */
    struct slice cookies, languages, content_type, content_length;
};

/*
 * Reads the environment, and takes the visitor's words out of it, so that no program that we start
 * gets them. Whatever the result, the request is fit to be looked at.
 */
enum http_status cgi_read(struct cgi *cgi);

/* Reads standard input, if that has at most so many bytes. */
enum http_status cgi_read_form(struct cgi *cgi, size_t most);

/* Empty if there is no such cookie. */
struct slice cgi_cookie(const struct cgi *cgi, const char *name);

#endif
