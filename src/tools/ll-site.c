/* ll-site: make a site for many lists, and print how to connect it to the mail server. */

#include <pwd.h>
#include <sys/stat.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/open.h"
#include "list/site.h"
#include "tools/setup.h"
#include "tools/wiring.h"

static const struct program program = {
    .name = "ll-site",
    .usage = "[--mta qmail|postfix|exim|opensmtpd] SITE [DOMAIN...]",
    .help = "Makes the directory SITE a site with these domains, and prints a shell script that\n"
            "connects it to the mail server. Read that, and run it as root. It is needed once;\n"
            "after that, ll-init SITE ADDRESS is all that a new list takes.\n\n"
            "  --mta  the mail server, if it is not the one that is installed\n",
    .options = "mta=",
    .least = 1,
    .most = ANY_NUMBER,
};

/* Four mail servers have four ways of quoting, and some have none. */
static void require_plain(const char *path)
{
    if (!slice_all(slice_of(path), LETTERS DIGITS "/._-+"))
        die(EXIT_USAGE,
            "%s: a mail server cannot be given this path; use only letters, digits and . _ - +",
            path);
}

static const char *make_site(const char *dir)
{
    const char *nearest = path_nearest(dir);
    require_plain(path_absolute(nearest));
    require_plain(nearest == dir ? "." : path_base(dir));
    list_become_owner(nearest);
    if (nearest == dir && !site_is(dir) && !directory_is_empty(dir))
        die(EXIT_REFUSED, "%s: exists already, and is neither a site nor an empty directory", dir);
    setup_open_directory(dir);
    if (!site_is(dir)) {
        file_create(text_format("%s/" SITE_MARK, dir),
                    SLICE("This directory is a site; see ll-site(1).\n"));
        directory_sync(dir);
    }
    require_plain(path_absolute(dir));
    return path_absolute(dir);
}

static const char *owner_of(const char *site)
{
    struct stat st;
    const struct passwd *user = file_stat(site, &st) && st.st_uid ? getpwuid(st.st_uid) : NULL;
    if (user)
        return text_format("%s", user->pw_name);
    complain("warning: mail is never delivered as root; chown -R %s to an ordinary user, and run "
             "this again",
             site);
    return "USER";
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char *server = program_option(&arguments, "mta");
    server = server ? text_lower(slice_of(server)) : wiring_usual_server();
    if (!slice_among_nocase(slice_of(server), WIRING_SERVERS))
        program_misuse("--mta %s: not one of " WIRING_SERVERS, server);
    if (!*arguments.operands[0])
        program_misuse("SITE is empty");
    for (const char **domain = arguments.operands + 1; *domain; domain++)
        if (!site_folder(".", slice_of(*domain)))
            program_misuse("%s: not a domain like example.com", *domain);
    require_plain(program_directory());

    const char *site = make_site(arguments.operands[0]);
    for (const char **domain = arguments.operands + 1; *domain; domain++)
        setup_open_directory(site_folder(site, slice_of(*domain)));
    if (!strcmp(server, "opensmtpd") || file_exists(text_format("%s/" WIRING_TABLE, site)))
        wiring_write_table(site);
    wiring_print(site, server, owner_of(site));
    program_exit(0);
}
