/* Messages on standard error. */

#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <skalibs/strerr.h>

static int forced_code;

void die_always_with(int code)
{
    forced_code = code;
}

static void say(const char *cause, const char *format, va_list args)
{
    char line[2048];
    vsnprintf(line, sizeof line, format, args);
    /* The line ends up on terminals and in the MTA's log, and may quote anything. */
    for (unsigned char *p = (unsigned char *)line; *p; p++)
        if (*p == 0xc2 && p[1] >= 0x80 && p[1] < 0xa0)
            p[0] = p[1] = '?';
        else if (*p < ' ' || *p == 0x7f)
            *p = '?';
    strerr_warn(PROG, ": ", line, *cause ? ": " : "", cause);
}

void complain(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    say("", format, args);
    va_end(args);
}

void die(int code, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    say("", format, args);
    va_end(args);
    exit(forced_code ? forced_code : code);
}

void die_system(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    say(strerror(errno), format, args);
    va_end(args);
    exit(forced_code ? forced_code : EXIT_TEMPORARY);
}
