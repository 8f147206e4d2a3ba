/* ll-web: the web pages of a site or of one list, as a CGI program. */

#include <string.h>
#include <unistd.h>

#include "base/address.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/net.h"
#include "base/process.h"
#include "base/program.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/response.h"
#include "list/config.h"
#include "list/open.h"
#include "list/site.h"
#include "store/store.h"
#include "web/gate.h"
#include "web/login.h"
#include "web/page-site.h"
#include "web/routes.h"
#include "web/theme.h"
#include "web/visit.h"

static const struct program program = {
    .name = "ll-web",
    .usage = "",
    .help = "Answers one request of a web server, by CGI. LL_SITE names a site or one list.\n",
};

/* What we start may be a site's own script, and servers give no PATH. */
static const char *prepare_process(void)
{
    if (getuid() != geteuid() || getgid() != getegid())
        die(EXIT_USAGE, "must not be setuid or setgid; have the server run it as the site's user");
    const char *dir = process_variable("LL_SITE");
    if (!*dir || !file_exists(dir))
        die(EXIT_USAGE, "LL_SITE must name a site or a list");
    list_become_owner(dir);
    if (!*process_variable("PATH"))
        process_export("PATH", text_format("%s:/usr/local/bin:/usr/bin:/bin", program_directory()));
    store_patience = GATE_PATIENCE_SECONDS;
    return path_absolute(dir);
}

/* Takes DOMAIN/NAME off the path. Returns NULL unless that is a list with pages. */
static const char *find_list(struct visit *visit)
{
    struct slice path = slice_of(visit->page);
    struct slice domain = slice_cut(&path, '/'), name = slice_cut(&path, '/');
    const char *address = text_format("%.*s@%.*s", SLICE_ARG(name), SLICE_ARG(domain));
    const char *dir =
        address_is_valid(slice_of(address)) ? site_place(visit->site, slice_of(address)) : NULL;
    visit->page = path.s;
    return dir && site_page_offers(dir) ? dir : NULL;
}

int main(int argc, char **argv)
{
    /* A server may pass the words of a query as arguments. */
    const char *method = process_variable("REQUEST_METHOD");
    program_begin(&program, *method ? 1 : argc, argv);
    if (!*method)
        die(EXIT_USAGE, "this is for a web server to run; --help says more");
    response_expect(!strcmp(method, "HEAD"));

    static struct visit visit;
    visit.began = net_now();
    const char *dir = prepare_process(), *above = path_parent(path_parent(dir));
    visit.status = cgi_read(&visit.cgi);
    visit.page = visit.cgi.path;
    bool is_site = site_is(dir);
    if (is_site)
        visit.site = dir;
    else if (site_is(above))
        visit.site = above;
    bool is_front = is_site && !*visit.page;
    if (is_site)
        dir = find_list(&visit);
    if (dir)
        visit.list = list_open(dir);

    if (!visit.list || !*config_get(visit.list, "web.url") || visit.status != HTTP_OK) {
        visit.list = NULL;
        visit.theme = theme_open(visit.site, NULL, theme_language(visit.site, visit.cgi.languages));
        if (visit.status != HTTP_OK)
            visit_fail(&visit, visit.status);
        if (!is_front || visit.cgi.is_post)
            visit_fail(&visit, is_front ? HTTP_BAD_METHOD : HTTP_NOT_FOUND);
        site_page_show(&visit);
    }
    config_require_valid(visit.list);
    visit.theme = theme_open(visit.site, dir, config_get(visit.list, "list.language"));
    visit.login = login_read(visit.list, &visit.cgi);
    routes_follow(&visit);
}
