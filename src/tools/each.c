/* Going through lists. */

#include "tools/each.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"
#include "base/output.h"
#include "base/process.h"
#include "base/text.h"
#include "list/site.h"

const char **each_list(const char **operands)
{
    stralloc all = {0};
    for (; *operands; operands++) {
        if (!site_is(*operands)) {
            text_add_item(&all, *operands);
            continue;
        }
        for (const char **dir = site_lists(*operands); *dir; dir++)
            text_add_item(&all, *dir);
    }
    return (const char **)text_keep_array(&all, sizeof(char *));
}

int each_run(each_work *work, const char *dir, const void *context, int fd)
{
    output_flush(output_standard());
    pid_t pid = fork();
    if (pid < 0)
        die_system("cannot fork");
    if (!pid) {
        if (fd >= 0 && (dup2(fd, 1) < 0 || dup2(fd, 2) < 0))
            die_system("cannot redirect the output");
        work(dir, context);
        exit(EXIT_TEMPORARY);
    }
    int status = process_wait(pid, 0);
    return status <= EXIT_REFUSED || status == EXIT_USAGE ? status : EXIT_TEMPORARY;
}

int each_run_all(each_work *work, const char **operands, const void *context)
{
    int worst = 0;
    for (const char **dir = each_list(operands); *dir; dir++) {
        int code = each_run(work, *dir, context, -1);
        if (code > worst)
            worst = code;
    }
    return worst;
}
