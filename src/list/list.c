/* A list's paths and its log. */

#include "list/list.h"

#include <stdarg.h>

#include "base/text.h"

const char *list_file(const struct list *list, const char *path)
{
    return text_format("%s/%s", list->dir, path);
}

const char *list_path(const struct list *list, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *path = text_format_list(format, args);
    va_end(args);
    return list_file(list, path);
}

void list_log(struct list *list, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *what = text_format_list(format, args);
    va_end(args);
    transaction_log(list->txn, what, "");
}
