/* Reading forms. */

#include "http/form.h"

#include <string.h>

#include "base/text.h"
#include "base/utf8.h"
#include "mail/encoding.h"
#include "mail/header.h"
#include "mail/message.h"

static const struct form *finish(stralloc *fields, bool is_sound)
{
    size_t count = fields->len / sizeof(struct form);
    const struct form *form = text_keep_array(fields, sizeof *form);
    return is_sound && count <= MOST_FORM_FIELDS ? form : NULL;
}

static struct slice decoded(struct slice text)
{
    return percent_decode(text_replace(text, SLICE("+"), SLICE(" ")));
}

const struct form *form_from_query(struct slice text)
{
    stralloc fields = {0};
    for (size_t count = 0; text.len && count <= MOST_FORM_FIELDS; count++) {
        struct slice pair = slice_cut(&text, '&'), name = decoded(slice_cut(&pair, '='));
        struct form field = {name.s, decoded(pair)};
        if (slice_find_char(name, '\0') || slice_find_char(field.value, '\0'))
            return finish(&fields, false);
        text_add_item(&fields, field);
    }
    return finish(&fields, true);
}

const struct form *form_from_multipart(struct slice content_type, struct slice body)
{
    stralloc mail = {0}, fields = {0};
    text_add_format(&mail, "Content-Type: %s\r\n\r\n", utf8_one_line(content_type));
    text_add(&mail, body);
    struct message message = message_parse(text_keep(&mail));
    bool is_sound = !message.problem && message.root->child;
    for (const struct part *part = message.root->child; part && is_sound; part = part->sibling) {
        struct slice disposition = header_get(part->header, "Content-Disposition");
        struct form field = {text_string(header_parameter(disposition, "name")), part->body};
        is_sound =
            header_parameter(disposition, "filename").len || !slice_find_char(field.value, '\0');
        text_add_item(&fields, field);
    }
    return finish(&fields, is_sound);
}

const struct form *form_find(const struct form *form, const char *name)
{
    while (form->name && strcmp(form->name, name) != 0)
        form++;
    return form;
}

struct slice form_bytes(const struct form *form, const char *name)
{
    form = form_find(form, name);
    return form->name ? form->value : SLICE("");
}

const char *form_get(const struct form *form, const char *name)
{
    return text_string(slice_trim(form_bytes(form, name)));
}

bool form_is(const struct form *form, const char *name, const char *value)
{
    return slice_is(form_bytes(form, name), value);
}

bool form_has(const struct form *form, const char *name)
{
    return form_find(form, name)->name;
}
