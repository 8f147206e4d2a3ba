/* Authentication methods by name. */

#include "list/method.h"

#include <unistd.h>

#include "base/limit.h"
#include "base/process.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"

static const struct {
    const char *name;
    int level;
} standard[] = {
    {"none", 0}, {"sender", LEVEL_SENDER}, {"cookie", LEVEL_COOKIE}, {"password", 5},
    {"skey", 7}, {"gpg", LEVEL_HIGHEST},
};

int method_standard_level(const char *name)
{
    for (size_t i = 0; i < COUNT(standard); i++)
        if (!strcmp(name, standard[i].name))
            return standard[i].level;
    return -1;
}

static bool is_well_named(const char *name)
{
    return char_in(*name, LOWER) && strlen(name) <= 32 &&
           slice_all(slice_of(name), LOWER DIGITS "-_");
}

const char *method_plugin(const char *name)
{
    if (!is_well_named(name))
        return NULL;
    const char *program = text_format("ll-auth-%s", name);
    const char *beside = text_format("%s/%s", program_directory(), program);
    return access(beside, X_OK) ? process_find(program) : beside;
}

bool method_exists(const char *name)
{
    return method_standard_level(name) >= 0 || method_plugin(name);
}
