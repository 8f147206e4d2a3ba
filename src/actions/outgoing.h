/* A post as the list sends it out. Unless a parameter asks for more, fields are only added. */

#ifndef LL_ACTIONS_OUTGOING_H
#define LL_ACTIONS_OUTGOING_H

#include "steps/step.h"

struct slice dress_post(const struct step *step);

#endif
