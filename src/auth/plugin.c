/* Calling authentication plugins. */

#include "auth/plugin.h"

#include <signal.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/record.h"
#include "base/text.h"
#include "list/credential.h"
#include "list/method.h"

enum { PATIENCE_SECONDS = 45 };

enum { FD_INPUT, FD_ANSWER, FD_ERRORS, FD_DATA, FD_TEXT, FD_COUNT };

struct call {
    const char *method, *verb;
    const struct list *list;
    const char *address;
    const char *const *arguments;
    bool interactive;
    struct slice message, data, text;
    int *refusal; /* if set, the plugin may exit 1 or 100, which is put here */
};

static struct slice run(const struct call *call)
{
    const char *plugin = method_plugin(call->method);
    if (!plugin)
        die(EXIT_TEMPORARY, "ll-auth-%s: no such plugin; install it beside ll-auth or on PATH",
            call->method);
    const char *start[] = {plugin, call->verb, call->list ? call->list->dir : NULL, call->address};
    stralloc argv = {0};
    text_add_item(&argv, start);
    for (const char *const *argument = call->arguments; argument && *argument; argument++)
        text_add_item(&argv, *argument);

    int fds[FD_COUNT] = {call->interactive ? -1 : input_from_bytes(call->message),
                         input_from_bytes(SLICE("")), -1, input_from_bytes(call->data),
                         input_from_bytes(call->text)};
    pid_t pid =
        process_start((struct launch){text_keep_array(&argv, sizeof(char *)), fds,
                                      .fd_count = FD_COUNT, .own_group = !call->interactive});
    if (pid < 0)
        die_system("cannot run %s", plugin);
    int status = process_wait(pid, call->interactive ? 0 : PATIENCE_SECONDS);
    if (status && !call->interactive)
        kill(-pid, SIGKILL); /* whatever it has left behind */
    if (call->refusal && (status == EXIT_REFUSED || status == EXIT_USAGE))
        *call->refusal = status;
    else if (status)
        die(EXIT_TEMPORARY, "%s %s: failed with %s", plugin, call->verb, process_describe(status));
    struct slice answer = input_read_back(fds[FD_ANSWER], plugin);
    for (int i = 0; i < FD_COUNT; i++)
        if (fds[i] >= 0)
            fd_close(fds[i]);
    return answer;
}

int plugin_level(const char *method)
{
    int64_t level = method_standard_level(method);
    if (level < 0)
        level = slice_number(slice_trim(run(&(struct call){.method = method, .verb = "level"})));
    if (level < 0 || level > LEVEL_HIGHEST)
        die(EXIT_TEMPORARY, "ll-auth-%s level: must print a number from 0 to 9", method);
    return (int)level;
}

enum verdict plugin_check(const struct list *list, const char *method, const char *address,
                          struct slice data, struct slice message, struct slice text,
                          struct slice *answer)
{
    static const char *const verdicts[] = {"pass", "fail", "absent", "confirm"};
    *answer = run(&(struct call){method, "check", list, address, .message = message, .data = data,
                                 .text = text});
    for (size_t i = 0; i < COUNT(verdicts); i++)
        if (!strcmp(record_string(*answer, "verdict"), verdicts[i]))
            return (enum verdict)i;
    die(EXIT_TEMPORARY, "ll-auth-%s check: gave no verdict; see ll-auth-plugin(7)", method);
}

struct slice plugin_generate(const struct list *list, const char *method, const char *address)
{
    return run(&(struct call){method, "generate", list, .address = address});
}

struct slice plugin_choose(const struct list *list, const char *address, struct slice password)
{
    int refusal = 0;
    struct slice line = slice_of(text_format("%.*s\n", SLICE_ARG(password)));
    struct slice answer = run(
        &(struct call){"password", "enrol", list, address, .message = line, .refusal = &refusal});
    return refusal ? SLICE("") : answer;
}

int plugin_enrol(const struct list *list, const char *method, const char *address,
                 const char *const *arguments, struct slice *answer)
{
    int refusal = 0;
    *answer = run(&(struct call){method, "enrol", list, address, arguments, .interactive = true,
                                 .refusal = &refusal});
    return refusal;
}

struct slice plugin_survey(const struct list *list, const char *method, struct slice message)
{
    return run(&(struct call){method, "survey", list, "-", .message = message});
}

struct slice plugin_audit(const struct list *list, const char *method, const char *address,
                          struct slice data)
{
    return run(&(struct call){method, "audit", list, address, .data = data});
}

bool plugin_store(struct list *list, const char *method, const char *address, struct slice answer)
{
    stralloc lines = {0};
    for (const char *data; (data = record_next(&answer, "data"));)
        text_add_line(&lines, slice_of(data));
    struct slice data = text_keep(&lines);
    if (data.len)
        credential_store(list->credentials, slice_of(address), method, data);
    return data.len;
}
