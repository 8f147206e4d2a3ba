/*
 * Filling in a template of HTML or XML. What comes from the view is always escaped.
 *
 *   {{name}}                a text
 *   {{#name}}...{{/name}}   once for each item of a list, or once if a text is not empty
 *   {{?name}}...{{/name}}   once if that would be at least once
 *   {{^name}}...{{/name}}   once if it would not
 *   {{>file}} and {{_word}} another template, which the source supplies
 */

#ifndef LL_HTTP_TEMPLATE_H
#define LL_HTTP_TEMPLATE_H

#include "base/slice.h"
#include "http/view.h"

struct template_source {
    /* "kind" is '>' or '_'. The result must last. */
    struct slice (*find)(const void *context, char kind, const char *name);
    const void *context;
};

/* A template that makes no sense exits with EXIT_TEMPORARY. */
struct slice template_fill(struct slice text, const struct view *view,
                           struct template_source source);

#endif
