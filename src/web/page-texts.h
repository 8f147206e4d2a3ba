/* The administrators' pages for the texts: their names, and one of them. */

#ifndef LL_WEB_PAGE_TEXTS_H
#define LL_WEB_PAGE_TEXTS_H

#include "web/visit.h"

void texts_page_show(struct visit *visit);
void text_page_show(struct visit *visit);
void text_page_act(struct visit *visit);

#endif
