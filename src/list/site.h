/*
 * A site is a directory with a list in each DOMAIN/NAME/, both in lower case and the domain in
 * punycode. There is no table of lists: finding one takes a few look-ups in a directory.
 */

#ifndef LL_LIST_SITE_H
#define LL_LIST_SITE_H

#include "base/slice.h"

/* The file that makes a directory a site, and the folder that new lists start from. */
#define SITE_MARK "site"
#define SITE_TEMPLATE "template"

/* In a site, as in a list: its own templates for the web pages. */
#define SITE_WEB "web"

bool site_is(const char *dir);

/* A short name for it, such as the MTA's services need; no other site has the same. */
const char *site_name(const char *site);

/* Postfix is told to deliver to DOMAIN and this. The address is given back without it. */
const char *site_suffix(const char *site);
struct slice site_without_suffix(struct slice address);

/* Where the lists of a domain are or would be; NULL if it is no domain. */
const char *site_folder(const char *site, struct slice domain);

/* Where the list with this address is or would be; NULL if no directory can have that name. */
const char *site_place(const char *site, struct slice address);

/*
 * The directory of the list with the longest name that the address starts with; or NULL. What
 * follows that name is put in *extension, unless that is NULL.
 */
const char *site_find(const char *site, struct slice address, const char **extension);

/* Whether that list has this address. If we may not look into the list, it has the standard ones.
 */
bool site_serves(const char *site, struct slice address);

/* These have NULL after the last. Broken lists are included. */
const char **site_domains(const char *site);
const char **site_lists(const char *site);

/* The directory of a list that would share an address with a new one; or NULL. */
const char *site_collision(const char *site, struct slice address);

#endif
