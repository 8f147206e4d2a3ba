/*
 * Writing "name = value" lines so that every value comes back as it was, and remembering the
 * blocks that getconfig has sent. In a value, \u{HEX} stands for the character with that code.
 */

#ifndef LL_COMMAND_BLOCK_H
#define LL_COMMAND_BLOCK_H

#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/list.h"

/* For the shell: one line, and escapes only where the syntax needs them. */
const char *block_line(const char *name, const char *value);

/* For mail: indented, continued with "\", and safe from what mail programs and cleaning do. */
void block_add_lines(stralloc *out, const char *name, const char *value);

struct slice block_unescape(struct slice value);

/* Appends the first character of the text: escaped if that is asked for, or if the syntax needs it.
 */
void block_add_character(stralloc *out, struct slice text, bool escape);

/* Whether a value has another assignment inside it, as when two lines were joined. */
bool block_has_assignment(struct slice value);

/* Appends a whole setconfig block for these parameters, and puts its record among those to keep. */
void block_write(stralloc *out, struct list *list, const char *admin, const char **names,
                 struct map *records);
void block_keep(struct list *list, const struct map *records);

/* The tag in a comment line of a block, or NULL. */
const char *block_tag(struct slice comment);

/* The record of a block that was sent; empty if there is none, or none any more. */
struct slice block_recall(const struct list *list, const char *tag);
struct slice block_recall_latest(struct list *list, const char *admin);
bool block_was_sent_to(struct slice record, const char *admin);

/* Enters the values that the block showed. */
void block_values(struct slice record, struct map *values);

#endif
