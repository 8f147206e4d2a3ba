/* The commands that change who is on the list: their arguments, and their results. */

#include "command/change.h"

#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/command.h"
#include "command/listing.h"
#include "command/upkeep.h"
#include "list/parameter.h"
#include "typed/punctuation.h"

/* Why a name is probably more than a name, as a phrase; or NULL. */
static const char *flaw_in_name(struct slice name)
{
    for (name = punctuation_to_ascii(name); name.len;) {
        struct slice word = slice_word(&name);
        for (enum operation operation = SUBSCRIBE; operation <= SUBCHANGE; operation++)
            if (slice_equal(word, slice_of(operation_name(operation))))
                return "lines-joined";
        if (slice_first(word) == '-' && word.len > 4 &&
            slice_all(slice_from(word, slice_span(word, "-")), LOWER))
            return "option-in-name";
    }
    return NULL;
}

/* Rather than an option, which may have an address for its value. */
static bool is_address(struct slice word)
{
    bool has_value =
        slice_skip(&word, "--") && slice_first(slice_from(word, slice_span(word, LETTERS))) == '=';
    return !has_value && slice_find_char(word, '@');
}

/* Options come before the address; after it they are understood too, as on the shell. */
static struct outcome parse_member(const struct item *item, struct options *options,
                                   struct person *person)
{
    enum operation operation = item->command->operation;
    for (struct slice text = item->arguments;;) {
        const char *space = slice_find_last(text, ' ');
        struct slice rest = text, option = slice_word(&rest);
        bool leads = slice_first(option) == '-' && !is_address(option);
        if (!leads && space) {
            option = slice_between(space + 1, slice_end(text));
            rest = slice_trim(slice_between(text.s, space));
        }
        if (!leads && (!slice_starts(option, "--") || is_address(option))) {
            const char *problem = address_parse(text, person);
            if (!problem && slice_first(text) != '"')
                problem = flaw_in_name(slice_of(person->name));
            if (problem && operation == SUBCHANGE && !strcmp(problem, "address-several"))
                problem = "subchange-two-addresses";
            return (struct outcome){problem ? STATUS_ERROR : STATUS_DONE, problem, ""};
        }
        struct slice name = option;
        const char *problem =
            slice_skip(&name, "--") ? options_add(operation, name, options) : "no-such-option";
        if (problem)
            return outcome_error(problem, session_shorten(option));
        text = rest;
    }
}

bool change_is_meant(const struct item *item)
{
    struct options options = {0};
    struct person person;
    if (item->kind == ITEM_ASSIGNMENT)
        return parameter_find(item->name);
    if (item->kind == ITEM_COMMAND && item->command->takes == TAKES_WHAT_FITS)
        return item->arguments.len && item->command->run != listing_gettext &&
               item->command->run != upkeep_remove;
    return item->kind == ITEM_COMMAND && item->command->takes == TAKES_ADDRESS &&
           parse_member(item, &options, &person).status == STATUS_DONE;
}

const char *change_welcomes(const struct item *item)
{
    struct options options = {0};
    struct person person;
    if (item->kind != ITEM_COMMAND || item->command->takes != TAKES_ADDRESS ||
        item->command->operation != SUBSCRIBE)
        return NULL;
    return outcome_failed(parse_member(item, &options, &person)) || options.quiet ? NULL
                                                                                  : person.address;
}

void change_run(struct session *session, const struct item *item)
{
    const struct command *command = item->command;
    struct options options = {0};
    struct person person;
    struct outcome outcome = parse_member(item, &options, &person);
    const char *what = session_describe(item);
    if (outcome.status == STATUS_DONE)
        outcome = member_apply(&session->batch, command->operation, options, person);
    if (outcome.status == STATUS_DONE)
        what = text_format("%s %s%s", command->name, person.address,
                           options_describe(command->operation, options));
    session_report(session, what, outcome);
}
