/* Checking the mail server's side. */

#include "tools/check-routes.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/address.h"
#include "base/directory.h"
#include "base/file.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/list.h"
#include "list/site.h"
#include "list/workflow.h"

/* What the program prints; empty if it is not there. */
static struct slice ask(const char *const *argv)
{
    const char *path = process_find(argv[0]) ? argv[0] : text_format("/usr/sbin/%s", argv[0]);
    if (!process_can_run(path))
        return SLICE("");
    const char *words[8] = {path};
    for (size_t i = 1; argv[i]; i++)
        words[i] = argv[i];
    int fds[] = {input_from_bytes(SLICE("")), input_from_bytes(SLICE("")),
                 input_from_bytes(SLICE(""))};
    pid_t pid = process_start((struct launch){words, fds, .fd_count = COUNT(fds)});
    struct slice said = SLICE("");
    if (pid >= 0 && process_wait(pid, 20) < 256)
        said = slice_trim(input_read_back(fds[1], path));
    for (size_t i = 0; i < COUNT(fds); i++)
        fd_close(fds[i]);
    return said;
}

#define ASK(...) ask((const char *const[]){__VA_ARGS__, NULL})

struct route {
    bool is_known;
    const char *dir; /* that ll-incoming is given; NULL if the mail goes nowhere */
};

static const struct route unknown = {0};

static struct route route_in(struct slice command)
{
    const char *program = slice_find(command, SLICE("ll-incoming "));
    if (!program)
        return unknown; /* a script of the site's own, perhaps */
    struct slice rest = slice_between(program, slice_end(command));
    slice_word(&rest);
    return (struct route){
        true, text_string(slice_skip(&rest, "{") ? slice_cut(&rest, '}') : slice_word(&rest))};
}

/* Of two services of one name, Postfix takes the last. */
static struct route postfix_service(struct slice name)
{
    struct slice all = ASK("postconf", "-M", text_format("%.*s/unix", SLICE_ARG(name))),
                 last = SLICE("");
    for (struct slice line; slice_line(&all, &line);)
        last = line;
    return last.len ? route_in(last) : (struct route){.is_known = true};
}

/* Only root could reach a site's own map, so for that we do what it would do. */
static struct slice postfix_look_up(const char *parameter, const char *key, struct route *by_site)
{
    struct slice maps = text_replace(ASK("postconf", "-xh", parameter), SLICE(","), SLICE(" ")),
                 found = SLICE("");
    for (struct slice map; !found.len && !by_site->dir && (map = slice_word(&maps)).len;) {
        slice_skip(&map, "proxy:");
        if (slice_skip(&map, "socketmap:unix:private/lancelot-")) {
            struct route route = postfix_service(slice_of(text_format("lancelot-%.6s", map.s)));
            *by_site = route.dir && site_is(route.dir) && site_serves(route.dir, slice_of(key))
                           ? route
                           : *by_site;
        } else if (slice_among_nocase(slice_upto(map, slice_span_not(map, ":")),
                                      "regexp pcre hash btree lmdb cdb texthash")) {
            found = ASK("postmap", "-q", key, text_string(map));
        } else if (slice_span_not(map, "{}") == map.len && slice_find_char(map, ':') &&
                   !slice_find_char(map, '=') && !slice_starts(map, "nis:")) {
            found = SLICE("?"); /* a database, which we do not ask */
        }
    }
    return found;
}

static struct route postfix_route(const char *address)
{
    struct route route = unknown;
    if (postfix_look_up("virtual_alias_maps", address, &route).len || route.dir)
        return route;
    struct slice transport = postfix_look_up("transport_maps", address, &route);
    if (transport.len)
        return slice_is(transport, "?") ? unknown : postfix_service(slice_cut(&transport, ':'));

    struct slice domains = ASK("postconf", "-xh", "mydestination", "relay_domains",
                               "virtual_alias_domains", "virtual_mailbox_domains");
    domains = text_replace(text_replace(domains, SLICE(","), SLICE(" ")), SLICE("\n"), SLICE(" "));
    struct slice domain = address_domain(slice_of(address));
    route.is_known =
        slice_among_nocase(domain, text_string(domains)) &&
        !postfix_look_up("transport_maps", domain.s, &route).len &&
        !postfix_look_up("alias_maps", text_string(address_local(slice_of(address))), &route).len;
    return route;
}

/* Only for a local domain: for any other, Exim would ask the DNS. */
static struct route exim_route(const char *address)
{
    if (!slice_is(ASK("exim4", "-be",
                      text_format("${if match_domain{%s}{+local_domains}}",
                                  address_domain(slice_of(address)).s)),
                  "true"))
        return unknown;
    struct slice said = ASK("exim4", "-bt", "--", address);
    const char *at = slice_find(said, SLICE("transport = "));
    if (!at)
        return (struct route){.is_known = slice_find(said, SLICE("is undeliverable"))};
    said = slice_between(at + strlen("transport = "), slice_end(said));
    return route_in(ASK("exim4", "-bP", "transport", text_string(slice_word(&said))));
}

static bool check_route(struct findings *findings, const char *extension)
{
    const struct list *list = findings->list;
    const char *address = list_address(list, extension);
    struct route route = postfix_route(address);
    if (!route.is_known)
        route = exim_route(address);
    const char *dir =
        route.dir && site_is(route.dir) ? site_find(route.dir, slice_of(address), NULL) : route.dir;
    if (!route.is_known || (dir && !access(dir, F_OK) && file_same(dir, list->dir)))
        return route.is_known;
    findings_report(
        findings,
        dir ? text_format("the mail server hands %s to another list, %s", address, dir)
            : text_format("the mail server has no route for %s", address),
        "connect the list as ll-site or ll-init says, or after an upgrade ll-link --upgrade");
    return false;
}

/* A site's lists are found by their place, so the one address stands for all. */
static bool check_place(struct findings *findings)
{
    const struct list *list = findings->list;
    const char *site = path_parent(path_parent(list->dir));
    if (!site_is(site))
        return false;
    const char *place = site_place(site, slice_of(list_address(list, "")));
    if (!place || strcmp(place, list->dir) != 0)
        findings_report(
            findings,
            text_format("list.address is %s, which does not fit the list's place in the site",
                        list_address(list, "")),
            "set it back, or move the list to DOMAIN/NAME and run ll-link");
    for (const char **name = workflow_names(list); place && *name; name++) {
        const char *address = list_address(list, *name),
                   *other = site_find(site, slice_of(address), NULL);
        if (strcmp(*name, "post") != 0 && other && strcmp(other, place) != 0)
            findings_report(findings, text_format("%s goes to another list, %s", address, other),
                            "rename that list, or this dot-file");
    }
    return true;
}

void check_routes(struct findings *findings)
{
    const struct list *list = findings->list;
    bool is_in_site = check_place(findings);
    if (slice_starts(slice_of(config_get(list, "mail.transport")), "maildir:") ||
        !check_route(findings, "") || is_in_site)
        return;
    for (const char **name = workflow_names(list); *name; name++)
        if (strcmp(*name, "post") != 0 && strcmp(*name, "default") != 0 &&
            !check_route(findings, text_replace(slice_of(*name), SLICE(":"), SLICE(".")).s))
            return;
}
