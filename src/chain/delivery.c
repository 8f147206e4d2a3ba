/* A delivery as variables, and as a record. */

#include "chain/delivery.h"

#include <stddef.h>
#include <stdlib.h>
#include <time.h>

#include "base/limit.h"
#include "base/process.h"
#include "base/record.h"

#define AT(member) offsetof(struct delivery, member)

static const struct variable {
    const char *name;
    size_t offset;
    bool is_derived; /* so it is not saved */
} variables[] = {
    {"SENDER", AT(sender), false},
    {"RECIPIENT", AT(recipient), false},
    {"LOCAL", AT(local), false},
    {"HOST", AT(host), false},
    {"EXT", AT(extension), false},
    {"DEFAULT", AT(wildcard), false},
    {"DTLINE", AT(delivered_to_line), true},
    {"RPLINE", AT(return_path_line), true},
    {"UFLINE", AT(from_line), true},
    {"LL_ID", AT(id), false},
    {"LL_LINE", AT(line), false},
    {"LL_USER", AT(user), false},
    {"LL_METHOD", AT(method), false},
    {"LL_LEVEL", AT(level), false},
    {"LL_NOTE", AT(note), false},
    {"LL_SIGNED_TO", AT(signed_to), false},
    {"LL_ALTERED", AT(altered), false},
    {"LL_UNASKED", AT(unasked), false},
    {"LL_CONFIRMED", AT(confirmed), false},
    {"LL_APPROVED", AT(approved), false},
    {"LL_RESULTS", AT(results), false},
};

static const char *get(const struct delivery *delivery, const struct variable *variable)
{
    return *(const char *const *)((const char *)delivery + variable->offset);
}

static void set(struct delivery *delivery, const struct variable *variable, const char *value)
{
    *(const char **)((char *)delivery + variable->offset) = value;
}

struct delivery delivery_from_environment(void)
{
    struct delivery delivery = {0};
    for (size_t i = 0; i < COUNT(variables); i++)
        set(&delivery, &variables[i], getenv(variables[i].name));
    return delivery;
}

static bool is_ours(const char *assignment)
{
    struct slice rest = slice_of(assignment);
    struct slice name = slice_cut(&rest, '=');
    for (size_t i = 0; i < COUNT(variables); i++)
        if (slice_is(name, variables[i].name))
            return true;
    return false;
}

const char *const *delivery_environment(const struct delivery *delivery)
{
    stralloc all = {0};
    for (const char *const *inherited = process_environment(); *inherited; inherited++)
        if (!is_ours(*inherited))
            text_add_item(&all, *inherited);
    for (size_t i = 0; i < COUNT(variables); i++) {
        const char *value = get(delivery, &variables[i]);
        if (!value)
            continue;
        const char *assignment = text_format("%s=%s", variables[i].name, value);
        text_add_item(&all, assignment);
    }
    return text_keep_array(&all, sizeof(char *));
}

void delivery_save(stralloc *record, const struct delivery *delivery)
{
    for (size_t i = 0; i < COUNT(variables); i++)
        if (!variables[i].is_derived)
            record_add(record, variables[i].name, get(delivery, &variables[i]));
}

struct delivery delivery_load(struct slice record)
{
    struct delivery delivery = {0};
    for (size_t i = 0; i < COUNT(variables); i++)
        set(&delivery, &variables[i], record_get(record, variables[i].name));
    delivery_set_lines(&delivery);
    return delivery;
}

void delivery_set_lines(struct delivery *delivery)
{
    const char *sender = text_or_empty(delivery->sender);
    delivery->delivered_to_line =
        text_format("Delivered-To: %s\n", text_or_empty(delivery->recipient));
    delivery->return_path_line = text_format("Return-Path: <%s>\n", sender);

    const char *word = text_replace(slice_of(sender), SLICE(" "), SLICE("-")).s;
    const char *date = text_time("%a %b %e %H:%M:%S %Y", time(NULL));
    delivery->from_line = text_format("From %s %s\n", *word ? word : "MAILER-DAEMON", date);
}
