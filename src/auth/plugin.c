/* Calling authentication plugins. */

#include "auth/plugin.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/process.h"
#include "base/record.h"
#include "list/method.h"

/* Less than others wait for the lock, which is held meanwhile. */
enum { PATIENCE_SECONDS = 45 };

enum { FD_INPUT, FD_ANSWER, FD_ERRORS, FD_DATA, FD_TEXT, FD_COUNT };
_Static_assert((int)FD_COUNT <= PROCESS_MOST_FDS, "process_start must take them all");

struct call {
    const char *method, *verb;
    const struct list *list;
    const char *address;
    const char *const *arguments;
    bool interactive;
    struct slice message, data, text;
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

    int fds[FD_COUNT] = {call->interactive ? -1 : file_in_memory(call->message),
                         file_in_memory(SLICE("")), -1, file_in_memory(call->data),
                         file_in_memory(call->text)};
    pid_t pid = process_start(text_keep_array(&argv, sizeof(char *)), fds, FD_COUNT);
    if (pid < 0)
        die_system("cannot run %s", plugin);
    int status = process_wait(pid, call->interactive ? 0 : PATIENCE_SECONDS);
    if (call->interactive && (status == EXIT_REFUSED || status == EXIT_USAGE))
        die(status, "%s: no %s credential was stored", call->address, call->method);
    if (status)
        die(EXIT_TEMPORARY, "%s %s: failed with %s", plugin, call->verb, process_describe(status));
    if (lseek(fds[FD_ANSWER], 0, SEEK_SET))
        die_system("cannot read the answer of %s", plugin);
    struct slice answer = file_read_fd(fds[FD_ANSWER], plugin);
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

struct slice plugin_enrol(const struct list *list, const char *method, const char *address,
                          const char *const *arguments)
{
    return run(&(struct call){method, "enrol", list, address, arguments, .interactive = true});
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

bool plugin_store(struct transaction *txn, const char *method, const char *address,
                  struct slice answer)
{
    stralloc lines = {0};
    for (const char *data; (data = record_next(&answer, "data"));)
        text_add_line(&lines, slice_of(data));
    struct slice data = text_keep(&lines);
    if (data.len)
        credential_store(&txn->credentials, slice_of(address), method, data);
    return data.len;
}
