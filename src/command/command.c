/* The table of commands. */

#include "command/command.h"

#include "command/session.h"

const struct command commands[] = {
    {.name = "subscribe", command_change, TAKES_ADDRESS, SUBSCRIBE},
    {.name = "unsubscribe", command_change, TAKES_ADDRESS, UNSUBSCRIBE},
    {.name = "subchange", command_change, TAKES_ADDRESS, SUBCHANGE},
    {.name = "getconfig", command_getconfig, TAKES_TEXT},
    {.name = "setconfig"},
    {.name = "who", command_who, TAKES_TEXT},
    {.name = "getlog", command_getlog, TAKES_TEXT},
    {.name = "help", command_help, TAKES_NOTHING},
    {.name = "dryrun"},
    {0},
};

const struct command *command_find(struct slice word)
{
    for (const struct command *command = commands; command->name; command++)
        if (slice_is(word, command->name))
            return command;
    return NULL;
}
