/* The administrators' page for the parameters. */

#ifndef LL_WEB_PAGE_SETTINGS_H
#define LL_WEB_PAGE_SETTINGS_H

#include "web/visit.h"

void settings_show(struct visit *visit);
void settings_act(struct visit *visit);

#endif
