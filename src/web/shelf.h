/* What the archive's pages share: the catalogue, and the posts that it names. */

#ifndef LL_WEB_SHELF_H
#define LL_WEB_SHELF_H

#include <stdint.h>

#include "base/slice.h"
#include "catalogue/browse.h"
#include "catalogue/catalogue.h"
#include "http/view.h"
#include "mail/message.h"
#include "web/visit.h"

/* Opens the catalogue, after giving it a moment to catch up. The page says so if it has not. */
struct catalogue shelf_open(struct visit *visit);

/* A post of the catalogue, mapped. Returns false if it has gone since. */
bool shelf_read(const struct visit *visit, const struct listed *post, struct message *message);

const char *shelf_url(const struct visit *visit, int64_t number);
struct slice shelf_subject(const struct visit *visit, const struct listed *post);

/* Sets "url", "subject", "author" and the time. */
void shelf_describe(const struct visit *visit, struct view *view, const struct listed *post);

#endif
