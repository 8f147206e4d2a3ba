/*
 * ll-auth in a dot-file that gives it neither --prose nor --retry, as those of Lancelot 0.1 do.
 * Here, and nowhere else, a step looks at which programs follow it.
 */

#ifndef LL_STEPS_LEGACY_H
#define LL_STEPS_LEGACY_H

#include "steps/step.h"

bool legacy_is_prose(const struct step *step);

/* What --retry and --maxsize would have said, or NULL. */
const char *legacy_maxsize(const struct step *step);
const char *legacy_retry(const struct step *step);

#endif
