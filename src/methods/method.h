/* What the standard plugins share: the command line of ll-auth-plugin(7), and answering. */

#ifndef LL_METHODS_METHOD_H
#define LL_METHODS_METHOD_H

#include "base/slice.h"
#include "typed/secret.h"

struct request {
    const char *dir, *address;
    const char **arguments; /* of enrol; NULL after the last */
    int count;
};

struct method {
    const char *name, *help;
    void (*check)(const struct request *request);
    void (*enrol)(const struct request *request);    /* NULL: a credential with no data */
    void (*generate)(const struct request *request); /* NULL: likewise if enrol is, else none */
    void (*audit)(const struct request *request);
    void (*survey)(const struct request *request);
};

_Noreturn void method_main(const struct method *method, int argc, char **argv);

/* Adds a field to the answer; and its body, which must come last. */
void method_say(const char *field, const char *value);
void method_say_body(struct slice body);
void method_fail(const char *reason);

/* The address's credentials for this method, one a line. */
struct slice method_data(void);

struct offer {
    struct slice typed, quoted; /* the first secret of each origin; empty if there is none */
};

/* What the message's text offers on lines of this kind. */
struct offer method_offer(enum secret_kind kind);

/* One of the list's texts, filled in and laid out, to show to the subscriber. */
struct slice method_text(const struct request *request, const char *name, struct slice content);

#endif
