/* A qmail-queue that delivers nothing: it appends "MESSAGE\0RECIPIENT-COUNT\0" to $SINK. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_TRY_AGAIN = 53 };

static char buffer[1 << 16];

int main(void)
{
    const char *path = getenv("SINK");
    int log = path ? open(path, O_WRONLY | O_APPEND | O_CREAT, 0600) : -1;
    ssize_t got;
    while ((got = read(0, buffer, sizeof buffer)) > 0)
        if (write(log, buffer, got) != got)
            return EXIT_TRY_AGAIN;

    /* The sender and the envelope's end have a NUL too. */
    long recipients = -2;
    while ((got = read(1, buffer, sizeof buffer)) > 0)
        for (const char *at = buffer; (at = memchr(at, '\0', buffer + got - at)); at++)
            recipients++;
    return dprintf(log, "%c%ld%c", '\0', recipients, '\0') < 0 ? EXIT_TRY_AGAIN : 0;
}
