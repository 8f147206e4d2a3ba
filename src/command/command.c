/* The table of commands. */

#include "command/command.h"

#include "command/change.h"
#include "command/listing.h"

const struct command commands[] = {
    {.name = "subscribe", change_run, TAKES_ADDRESS, SUBSCRIBE},
    {.name = "unsubscribe", change_run, TAKES_ADDRESS, UNSUBSCRIBE},
    {.name = "subchange", change_run, TAKES_ADDRESS, SUBCHANGE},
    {.name = "getconfig", listing_getconfig, TAKES_TEXT},
    {.name = "setconfig"},
    {.name = "who", listing_who, TAKES_TEXT},
    {.name = "getlog", listing_getlog, TAKES_TEXT},
    {.name = "help", listing_help, TAKES_NOTHING},
    {.name = "dryrun"},
    {0},
};

const struct command *command_find(struct slice word)
{
    for (const struct command *command = commands; command->name; command++)
        if (slice_is_nocase(word, command->name))
            return command;
    return NULL;
}
