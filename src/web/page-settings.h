/* The administrators' pages for settings, rules and texts. */

#ifndef LL_PAGE_SETTINGS_H
#define LL_PAGE_SETTINGS_H

#include "web/visit.h"

void settings_show(struct visit *visit);
void settings_act(struct visit *visit);

void rules_page_show(struct visit *visit);
void rules_page_act(struct visit *visit);

/* Their names; and one of them. */
void texts_page_show(struct visit *visit);
void text_page_show(struct visit *visit);
void text_page_act(struct visit *visit);

#endif
