/* The frame of the standard plugins. */

#include "methods/method.h"

#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/program.h"
#include "base/record.h"
#include "base/text.h"
#include "list/method.h"
#include "list/open.h"
#include "notice/notice.h"

enum { FD_DATA = 3, FD_TEXT = 4 };

void method_say(const char *field, const char *value)
{
    stralloc line = {0};
    record_add(&line, field, value);
    output_add(output_standard(), text_keep(&line));
}

void method_say_body(struct slice body)
{
    output_add(output_standard(), SLICE("\n"));
    output_add(output_standard(), body);
}

void method_fail(const char *reason)
{
    method_say("verdict", "fail");
    method_say("reason", reason);
}

struct slice method_data(void)
{
    return file_read_fd(FD_DATA, "the credentials on descriptor 3");
}

struct offer method_offer(enum secret_kind kind)
{
    struct offer offer = {SLICE(""), SLICE("")};
    struct slice text = file_map(FD_TEXT, "the text on descriptor 4"), line, secret;
    while (!offer.typed.len && slice_line(&text, &line)) {
        struct slice *slot = slice_skip(&line, "> ") ? &offer.quoted : &offer.typed;
        if (!slot->len && secret_in_line(line, &secret) == kind)
            *slot = secret;
    }
    return offer;
}

struct slice method_text(const struct request *request, const char *name, struct slice content)
{
    const char *subject;
    struct notice notice = {.text = name, .to = {request->address, ""}, .content = content};
    return notice_render(list_open(request->dir), &notice, &subject);
}

static void enrol_plainly(const struct request *request)
{
    if (request->count)
        die(EXIT_USAGE, "this method takes no arguments");
    method_say("data", "");
}

void method_main(const struct method *method, int argc, char **argv)
{
    const struct program program = {
        .name = text_format("ll-auth-%s", method->name),
        .usage = "level | {check|enrol|generate} DIR ADDRESS [ARG...]",
        .help = text_format("%s\nA plugin: ll-auth and ll-credential run it.\n", method->help),
        .least = 1,
        .most = ANY_NUMBER,
        .verbatim = 1,
    };
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **word = arguments.operands;
    if (!strcmp(word[0], "level")) {
        output_print("%d\n", method_standard_level(method->name));
        program_exit(0);
    }
    if (arguments.count < 3)
        program_misuse("too few arguments");
    struct request request = {word[1], word[2], word + 3, arguments.count - 3};
    if (!strcmp(word[0], "check"))
        method->check(&request);
    else if (!strcmp(word[0], "enrol") || (!strcmp(word[0], "generate") && !method->enrol))
        (method->enrol ? method->enrol : enrol_plainly)(&request);
    else if (!strcmp(word[0], "generate") && method->generate)
        method->generate(&request);
    else if (!strcmp(word[0], "audit") && method->audit)
        method->audit(&request);
    else if (!strcmp(word[0], "survey") && method->survey)
        method->survey(&request);
    else if (strcmp(word[0], "generate") != 0)
        program_misuse("%s: no such request", word[0]);
    program_exit(0);
}
