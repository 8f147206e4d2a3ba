/* Fuzzes the reading of a request: five lines for the environment, and then the body. */

#include "harness.h"

#include <unistd.h>

#include "base/input.h"
#include "base/process.h"
#include "base/text.h"
#include "catalogue/mask.h"
#include "http/cgi.h"
#include "http/template.h"
#include "list/config.h"
#include "mail/encoding.h"

static void check_form(const struct form *form)
{
    for (size_t count = 0; form[count].name; count++)
        assert(count < MOST_FORM_FIELDS && form_has(form, form[count].name));
}

static void check_request(struct slice input)
{
    static const char *const names[] = {"REQUEST_METHOD", "PATH_INFO", "QUERY_STRING",
                                        "CONTENT_TYPE", "HTTP_COOKIE"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        process_export(names[i], text_string(slice_cut(&input, '\n')));
    process_export("CONTENT_LENGTH", text_format("%zu", input.len));
    int body = input_from_bytes(input);
    dup2(body, 0);
    close(body);

    struct cgi cgi;
    cgi_read(&cgi);
    assert(!*process_variable("HTTP_COOKIE") && utf8_is_plain(slice_of(cgi.path)));
    assert(is_within(cgi_cookie(&cgi, "ll-1"), cgi.cookies));
    check_form(cgi.query);
    assert((cgi_read_form(&cgi, 2000) == HTTP_TOO_LARGE) == (input.len > 2000));
    check_form(cgi.form);
}

/* Any bytes come back from a link as they were, and are harmless on a page. */
static void check_showing(struct slice input)
{
    static struct list list;
    if (!list.config.count)
        config_assume(&list, "list.address", SLICE("list@example.com"));
    assert(slice_equal(percent_decode(slice_of(percent_encode(input))), input));

    struct view view = {0};
    view_put(&view, "text", mask_addresses(&list, input));
    struct slice html = template_fill(SLICE("{{text}}"), &view, (struct template_source){0});
    assert(is_text(html) && slice_span_not(html, "<>\"'") == html.len);
    stralloc_free(&view.entries);
}

void fuzz_one(struct slice input)
{
    check_request(input);
    check_showing(input);
}
