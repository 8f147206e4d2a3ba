/* Finding lists in a site. */

#include "list/site.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/address.h"
#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/token.h"
#include "list/list.h"
#include "list/workflow.h"

#define NAME_START "lancelot-"
#define SUFFIX_END ".invalid"

bool site_is(const char *dir)
{
    return !access(text_format("%s/" SITE_MARK, dir), F_OK) &&
           access(text_format("%s/format", dir), F_OK);
}

const char *site_name(const char *site)
{
    return text_format(NAME_START "%.6s",
                       token_keyed(SLICE(""), "site", slice_of(path_absolute(site))));
}

const char *site_suffix(const char *site)
{
    return text_format(".%s" SUFFIX_END, site_name(site));
}

struct slice site_without_suffix(struct slice address)
{
    if (!slice_ends_nocase(address, SUFFIX_END))
        return address;
    const char *dot = slice_find_last(slice_upto(address, address.len - strlen(SUFFIX_END)), '.');
    if (!dot || !slice_starts_nocase(slice_between(dot + 1, slice_end(address)), NAME_START))
        return address;
    return slice_of(text_string(slice_between(address.s, dot)));
}

static bool is_directory(const char *path)
{
    struct stat st;
    return file_stat(path, &st) && S_ISDIR(st.st_mode);
}

const char *site_folder(const char *site, struct slice domain)
{
    domain = slice_of(address_canonical_domain(domain));
    if (!domain.len || slice_is(domain, SITE_TEMPLATE) || slice_is(domain, SITE_WEB))
        return NULL;
    return text_format("%s/%s", site, domain.s);
}

static bool can_name_a_list(struct slice name)
{
    return name.len && name.len <= LIMIT_LOCAL_PART && *name.s != '.' &&
           !slice_find_char(name, '/');
}

const char *site_place(const char *site, struct slice address)
{
    const char *folder = site_folder(site, address_domain(address));
    struct slice name = address_local(address);
    return folder && can_name_a_list(name) ? text_format("%s/%s", folder, text_lower(name)) : NULL;
}

/* Among names of at most this length. */
static const char *find_within(const char *folder, struct slice local, size_t len,
                               const char **extension)
{
    for (; len; len--) {
        struct slice name = slice_upto(local, len);
        if ((len < local.len && !char_in(local.s[len], "-+")) || !can_name_a_list(name))
            continue;
        const char *dir = text_format("%s/%s", folder, text_lower(name));
        struct slice rest = slice_from(local, len + 1);
        if (!is_directory(dir) || (len < local.len && !rest.len))
            continue;
        if (extension)
            *extension = text_string(rest);
        return dir;
    }
    return NULL;
}

const char *site_find(const char *site, struct slice address, const char **extension)
{
    const char *folder = site_folder(site, address_domain(address));
    struct slice local = address_local(address);
    return folder && is_directory(folder)
               ? find_within(folder, local, slice_upto(local, LIMIT_LOCAL_PART).len, extension)
               : NULL;
}

/* A list that has lost a standard dot-file still gets its mail, which then waits for the repair. */
bool site_serves(const char *site, struct slice address)
{
    const char *extension, *wildcard, *dir = site_find(site, address, &extension);
    if (!dir)
        return false;
    if (access(text_format("%s/workflow/.", dir), X_OK))
        return workflow_is_shipped(extension);
    return workflow_find(&(struct list){.dir = dir}, extension, &wildcard) ||
           workflow_is_standard(extension);
}

static void add_directories(stralloc *found, const char *parent)
{
    for (const char **name = directory_names(parent); *name; name++) {
        const char *path = text_format("%s/%s", parent, *name);
        struct stat st;
        if (!stat(path, &st) && S_ISDIR(st.st_mode))
            text_add_item(found, path);
    }
}

const char **site_domains(const char *site)
{
    stralloc folders = {0};
    add_directories(&folders, site);
    const char **all = (const char **)text_keep_array(&folders, sizeof *all), **kept = all;
    for (const char **folder = all; *folder; folder++) {
        const char *usual = site_folder(site, slice_of(path_base(*folder)));
        if (usual && !strcmp(usual, *folder))
            *kept++ = path_base(*folder);
    }
    *kept = NULL;
    return all;
}

const char **site_lists(const char *site)
{
    stralloc lists = {0};
    for (const char **domain = site_domains(site); *domain; domain++) {
        const char *folder = text_format("%s/%s", site, *domain);
        if (access(folder, R_OK | X_OK)) /* whoever opens this as a list will say what is wrong */
            text_add_item(&lists, folder);
        else
            add_directories(&lists, folder);
    }
    return (const char **)text_keep_array(&lists, sizeof(char *));
}

/* Also an address that an upgrade would give it. */
static bool claims(const char *dir, const char *extension)
{
    return workflow_is_shipped(extension) || workflow_is_shipped(text_format("%s-x", extension)) ||
           (!access(text_format("%s/workflow/.", dir), X_OK) &&
            workflow_claims(&(struct list){.dir = dir}, extension));
}

const char *site_collision(const char *site, struct slice address)
{
    const char *folder = site_folder(site, address_domain(address)), *extension;
    struct slice name = address_local(address);
    for (size_t len = name.len - 1; len; len = name.len - strlen(extension) - 2) {
        const char *shorter = find_within(folder, name, len, &extension);
        if (!shorter)
            break;
        if (claims(shorter, extension))
            return shorter;
    }
    for (const char **other = directory_names(folder); *other; other++) {
        struct slice rest = slice_of(*other);
        if (slice_skip_nocase(&rest, text_string(name)) && rest.len > 1 && char_in(*rest.s, "-+") &&
            claims(text_format("%s/" SITE_TEMPLATE, site), rest.s + 1))
            return text_format("%s/%s", folder, *other);
    }
    return NULL;
}
