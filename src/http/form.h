/* The fields of a query or of a form that was sent. */

#ifndef LL_HTTP_FORM_H
#define LL_HTTP_FORM_H

#include "base/slice.h"

enum { MOST_FORM_FIELDS = 1000 };

/* A form is an array of these, ended by one without a name. Only a file may have a NUL in it. */
struct form {
    const char *name;
    struct slice value;
};

/* These return NULL for what is malformed, or has too many fields. */
const struct form *form_from_query(struct slice text);
const struct form *form_from_multipart(struct slice content_type, struct slice body);

/* The first field of this name, or the end of the form; and its value, or an empty one. */
const struct form *form_find(const struct form *form, const char *name);
struct slice form_bytes(const struct form *form, const char *name);

/* The same as a string, without white space at its ends. */
const char *form_get(const struct form *form, const char *name);
bool form_is(const struct form *form, const char *name, const char *value);
bool form_has(const struct form *form, const char *name);

#endif
