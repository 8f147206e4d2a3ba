/* ll-lookup: tell a mail server whether an address is one of a site's. */

#include <poll.h>
#include <unistd.h>

#include "base/address.h"
#include "base/error.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/site.h"
#include "mail/encoding.h"

static const struct program program = {
    .name = "ll-lookup",
    .usage = "[--base64] SITE ADDRESS | --socketmap SITE",
    .help = "Prints the directory of the list that has this address, or exits 1 if none does.\n\n"
            "  --base64     the address is encoded so, as Exim passes it\n"
            "  --socketmap  answer Postfix's look-ups on standard input\n",
    .options = "base64 socketmap",
    .least = 1,
    .most = 2,
};

/* Returns false at the end of the input, or after a long silence: Postfix connects again. */
static bool read_request(stralloc *waiting, struct slice *request)
{
    enum { PIECE = 4096, LONGEST = 100000, PATIENCE_MS = 100 * 1000 };
    for (;;) {
        struct slice rest = text_view(waiting);
        if (waiting->s && slice_netstring(&rest, request)) {
            *request = slice_of(utf8_one_line(*request));
            memmove(waiting->s, rest.s, rest.len);
            waiting->len = rest.len;
            return true;
        }
        if (waiting->len > LONGEST ||
            poll(&(struct pollfd){0, .events = POLLIN}, 1, PATIENCE_MS) <= 0)
            return false;
        ssize_t got = read(0, text_reserve(waiting, PIECE), PIECE);
        if (got <= 0)
            return false;
        waiting->len += (size_t)got;
    }
}

/* The answer is a virtual alias: the same local part, in a domain that only ll-incoming serves. */
static void serve(const char *site)
{
    stralloc waiting = {0};
    size_t mark = pool_mark();
    for (struct slice address; read_request(&waiting, &address); pool_release(mark)) {
        slice_cut(&address, ' '); /* the name of the map */
        const char *answer = "NOTFOUND ";
        if (!site_is(site))
            answer = "TEMP the site is missing";
        else if (site_serves(site, address))
            answer =
                text_format("OK @%.*s%s", SLICE_ARG(address_domain(address)), site_suffix(site));
        output_add_netstring(output_standard(), slice_of(answer));
        output_flush(output_standard());
    }
    stralloc_free(&waiting);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char *site = arguments.operands[0];
    bool is_map = program_option(&arguments, "socketmap");
    if (arguments.count != 2 - is_map)
        program_misuse("give an ADDRESS, or else --socketmap");
    if (is_map) {
        serve(site);
        program_exit(0);
    }
    if (!site_is(site))
        die(EXIT_USAGE, "%s: not a site, or not open to this user; ll-site makes one", site);
    struct slice address = slice_of(arguments.operands[1]);
    if (program_option(&arguments, "base64"))
        address = slice_of(utf8_one_line(base64_decode(address)));
    if (!site_serves(site, address))
        program_exit(EXIT_REFUSED);
    output_print("%s\n", site_find(site, address, NULL));
    program_exit(0);
}
