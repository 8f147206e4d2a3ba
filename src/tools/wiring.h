/* Connecting a site to a mail server. */

#ifndef LL_TOOLS_WIRING_H
#define LL_TOOLS_WIRING_H

#include "list/list.h"

#define WIRING_SERVERS "qmail postfix exim opensmtpd"

/* The one that is installed; Postfix if none is. */
const char *wiring_usual_server(void);

/* Prints a shell script for root. The site's path is absolute. */
void wiring_print(const char *site, const char *server, const char *user);

/* OpenSMTPD can ask no program, so it gets a table of all addresses in this file of the site. */
#define WIRING_TABLE "opensmtpd"
void wiring_write_table(const char *site);

/* Adds a list to that table, if the site has one, and prints how to tell OpenSMTPD. */
void wiring_add_to_table(const char *site, const struct list *list);

#endif
