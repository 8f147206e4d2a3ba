/* A list's own addresses. What follows the list's name and a "-" or "+" is the extension. */

#ifndef LL_LIST_ADDRESSES_H
#define LL_LIST_ADDRESSES_H

#include "base/slice.h"
#include "list/list.h"

/* list-EXTENSION@example.com, with the list's delimiter; "" gives the list's own address. */
const char *list_address(const struct list *list, const char *extension);

/* The address of one of its pages, such as "archive/7"; "" if it has no pages. */
const char *list_url(const struct list *list, const char *page);

/* "mailto:" and the address, with what would mean something else in a link escaped. */
const char *list_mailto(const struct list *list, const char *extension);

/* list.example.com, for List-Id:. */
const char *list_id(const struct list *list);

/* If the address starts like one of the list's, the extension or ""; else NULL. */
const char *list_extension(const struct list *list, struct slice address);

/* Whether mail to this address would come back into one of the list's dot-files. */
bool list_owns(const struct list *list, struct slice address);

#endif
