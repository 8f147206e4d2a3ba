/* The one response of a CGI program. Each forbids the browser all that it does not need. */

#ifndef LL_HTTP_RESPONSE_H
#define LL_HTTP_RESPONSE_H

#include "base/output.h"
#include "base/slice.h"
#include "http/cgi.h"

/* From now on, exiting without a response gives 503. For HEAD, no body is sent. */
void response_expect(bool is_head);

/* Adds a field to the header of whatever is sent. The value must be one line. */
void response_field(const char *name, const char *value);

/* A page may use the style element that it has, and pictures from its own server. */
_Noreturn void response_page(enum http_status status, struct slice html);
_Noreturn void response_redirect(const char *url);

/*
 * Starts what is no page: the caller adds the body to the result, and ends with program_exit.
 * With a name, it is a file to save.
 */
struct output *response_begin(const char *type, const char *name);

#endif
