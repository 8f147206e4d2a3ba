/* Guessing the options that an old dot-file lacks. */

#include "steps/legacy.h"

#include "base/directory.h"
#include "base/program.h"
#include "base/text.h"

static bool leads_to(const struct step *step, const char *program)
{
    for (const char **word = step->next; *word; word++)
        if (!strcmp(path_base(*word), program))
            return true;
    return false;
}

/* The level or the address shows it too, in case ll-post is behind a script. */
bool legacy_is_prose(const struct step *step)
{
    const char *level = text_or_empty(program_option(&step->arguments, "level"));
    if (leads_to(step, "ll-post") || !strcmp(level, "post.minlevel"))
        return true;
    const char *extension = step_extension(step);
    return extension && !*extension && !legacy_retry(step);
}

const char *legacy_retry(const struct step *step)
{
    if (leads_to(step, "ll-admin"))
        return "admin";
    return leads_to(step, "ll-moderate") ? "moderate-default" : NULL;
}

const char *legacy_maxsize(const struct step *step)
{
    return leads_to(step, "ll-gate") ? "post.maxsize" : NULL;
}
