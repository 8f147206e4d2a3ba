/* Finding dot-files. */

#include "list/workflow.h"

#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"

#define OWN "post"
#define WILD "default"

const char **workflow_names(const struct list *list)
{
    const char **names = directory_names(list_file(list, "workflow"));
    const char **kept = names;
    for (const char **name = names; *name; name++)
        if (slice_all(slice_of(*name), LOWER DIGITS "-_:"))
            *kept++ = *name;
    *kept = NULL;
    return names;
}

static bool has(const char *folder, const char *name)
{
    return strlen(name) <= LIMIT_ADDRESS && file_exists(text_format("%s/%s", folder, name));
}

/* As under qmail, a name is in lower case and has ":" for ".", so it cannot lead upward. */
static struct slice name_for(const char *extension)
{
    struct slice name = slice_of(text_lower(slice_of(extension)));
    return text_replace(text_replace(name, SLICE("."), SLICE(":")), SLICE("/"), SLICE(":"));
}

static const char *find_in(const char *folder, const char *extension, const char **wildcard)
{
    *wildcard = NULL;
    if (!*extension)
        return has(folder, OWN) ? OWN : NULL;
    struct slice name = name_for(extension);
    if (slice_is(name, OWN))
        return NULL;
    if (has(folder, name.s))
        return name.s;

    /* Each start that ends in a dash, the longest first, and last the empty one. */
    for (size_t len = slice_upto(name, LIMIT_ADDRESS).len + 1; len--;) {
        if (len && name.s[len - 1] != '-')
            continue;
        const char *wild = text_format("%.*s" WILD, (int)len, name.s);
        if (has(folder, wild)) {
            *wildcard = extension + len;
            return wild;
        }
    }
    return NULL;
}

const char *workflow_find(const struct list *list, const char *extension, const char **wildcard)
{
    return find_in(list_file(list, "workflow"), extension, wildcard);
}

/* The others come only with ll-link --upgrade, since the MTA must be told of each new address. */
bool workflow_is_required(const char *name)
{
    return !slice_among_nocase(slice_of(name), "moderate config request join leave");
}

bool workflow_is_standard(const char *extension)
{
    const char *wildcard;
    const char *name = find_in(program_share("workflow"), extension, &wildcard);
    return name && workflow_is_required(name);
}

bool workflow_is_shipped(const char *extension)
{
    const char *wildcard;
    return find_in(program_share("workflow"), extension, &wildcard);
}

bool workflow_has(const struct list *list, const char *extension)
{
    const char *wildcard;
    const char *name = workflow_find(list, extension, &wildcard);
    return name && strcmp(name, WILD) != 0;
}

/* A file for all other extensions claims none: one of them may be another list's name. */
static bool has_own_file(const struct list *list, const char *extension)
{
    return workflow_has(list, extension) || workflow_is_standard(extension);
}

bool workflow_claims(const struct list *list, const char *extension)
{
    return has_own_file(list, extension) || has_own_file(list, text_format("%s-" WILD, extension));
}

const char *workflow_pattern(const struct list *list)
{
    stralloc pattern = {0};
    for (const char **file = workflow_names(list); *file; file++) {
        struct slice name = text_replace(slice_of(*file), SLICE(":"), SLICE("\\."));
        if (slice_is(name, OWN))
            continue;
        if (pattern.len)
            text_add_char(&pattern, '|');
        if (slice_is(name, WILD) || slice_ends(name, "-" WILD))
            text_add_format(&pattern, "%.*s.*", (int)(name.len - strlen(WILD)), name.s);
        else
            text_add(&pattern, name);
    }
    return text_keep(&pattern).s;
}
