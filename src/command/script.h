/* The grammar of the command language: from clean lines to a list of things to do. */

#ifndef LL_COMMAND_SCRIPT_H
#define LL_COMMAND_SCRIPT_H

#include "base/slice.h"
#include "command/command.h"
#include "typed/lines.h"

struct block {
    struct slice end; /* the word after <<; empty if the block runs to the end */
    const char *tag;
    bool closed;
};

enum item_kind { ITEM_COMMAND, ITEM_ASSIGNMENT, ITEM_FAULT };

struct item {
    enum item_kind kind;
    bool quoted;
    const struct command *command;
    struct slice name;            /* of the parameter; for a fault, what to show of the line */
    struct slice arguments;       /* or the value */
    struct slice lines;           /* of a settext */
    const struct block *block;    /* of an assignment */
    const char *problem, *detail; /* a phrase; an assignment that has one may have been damaged */
};

enum { STRAYS_SHOWN = 3 };

struct script {
    const struct item *items;
    size_t count;
    bool dryrun;
    bool too_long;      /* over LIMIT_COMMANDS; nothing may be run */
    struct slice named; /* the address in a first line "for ADDRESS" */
    size_t strays;      /* lines that are no commands: greetings, signatures, disclaimers */
    struct slice stray_words[STRAYS_SHOWN];
};

struct script script_parse(struct lines lines);

/* Only what a moderator has typed, and may do. Any other command that is typed becomes a fault. */
struct script script_for_moderators(struct script script);

/* For ll-conf --import: as if inside a block, and every line that is no assignment is a fault. */
struct script script_parse_settings(struct lines lines);

#endif
