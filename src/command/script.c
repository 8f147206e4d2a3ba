/* Parsing commands and setconfig blocks. */

#include "command/script.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "command/block.h"
#include "command/deciding.h"
#include "command/rulechange.h"
#include "command/setline.h"
#include "command/typo.h"
#include "command/wrapping.h"
#include "typed/punctuation.h"
#include "typed/secret.h"
#include "typed/verbatim.h"

struct parser {
    struct lines rest;
    struct script script;
    stralloc items;
    size_t commands;
    struct block *block; /* the open one */
    bool settings_only;
};

static void add(struct parser *parser, const struct line *line, struct item item)
{
    item.quoted = line->origin != LINE_TYPED;
    text_add_item(&parser->items, item);
    parser->script.count++;
    parser->commands++;
}

static void add_fault(struct parser *parser, const struct line *line, struct slice shown,
                      const char *problem, const char *detail)
{
    add(parser, line,
        (struct item){.kind = ITEM_FAULT, .name = shown, .problem = problem, .detail = detail});
}

/* Only a stray line's first word is ever shown: the rest may be a mistyped password. */
static void add_stray(struct parser *parser, struct slice word)
{
    struct script *script = &parser->script;
    word = slice_trim_end(word, ",.:!?");
    script->strays++;
    for (size_t i = 0; i < STRAYS_SHOWN && word.len <= 16 && slice_all(word, LETTERS); i++)
        if (!script->stray_words[i].len) {
            script->stray_words[i] = word;
            break;
        }
}

static void parse_assignment(struct parser *parser, const struct line *line, struct slice name,
                             struct slice start)
{
    struct item item = {.kind = ITEM_ASSIGNMENT,
                        .name = slice_of(text_lower(name)),
                        .arguments = start,
                        .block = parser->block};
    setline_complete(&item, *line, &parser->rest, !parser->settings_only);
    add(parser, line, item);
}

/* If the block's last word never came, it may be stuck to the last value. */
static void abandon_block(struct parser *parser)
{
    struct item *item = (struct item *)parser->items.s;
    size_t i = parser->script.count;
    while (parser->block && i && item[i - 1].kind == ITEM_FAULT)
        i--;
    if (parser->block && i && item[i - 1].block == parser->block && parser->block->end.len &&
        slice_find(item[i - 1].arguments, parser->block->end))
        item[i - 1].problem = "lines-joined";
    parser->block = NULL;
}

static void open_block(struct parser *parser, const struct line *line, struct slice arguments)
{
    bool has_end = slice_skip(&arguments, "<<");
    struct slice end = has_end ? slice_word(&arguments) : SLICE("");
    if (arguments.len || (has_end && !end.len)) {
        add_fault(parser, line, SLICE("setconfig"),
                  has_end && end.len ? "lines-joined" : "setconfig-syntax", "");
        return;
    }
    abandon_block(parser);
    parser->block = pool_alloc(sizeof *parser->block);
    parser->block->end = end;
    parser->commands++;
}

static void parse_in_block(struct parser *parser, const struct line *line, struct slice word)
{
    struct slice name, value;
    const struct command *command = command_in_line(line->text);
    if (setline_split(line->text, &name, &value))
        parse_assignment(parser, line, name, value);
    else if (parser->settings_only || setline_is_parameter(slice_trim_end(word, ":")))
        add_fault(parser, line, line->text, "not-an-assignment", "");
    else if (command && (word.len == line->text.len || slice_find_char(line->text, '@')))
        add_fault(parser, line, line->text, "inside-block", "");
    else
        add_stray(parser, word);
}

static void parse_command(struct parser *parser, const struct line *line, struct slice word,
                          struct slice arguments)
{
    const struct command *command = command_in_line(line->text);
    struct slice name, value;
    const char *meant;
    if (command && command->takes == TAKES_ADDRESS) {
        arguments = wrapping_rejoin(line, &parser->rest);
        slice_word(&arguments);
        arguments = punctuation_restore_arguments(arguments);
    } else if (command && command->run == deciding_run) {
        arguments = wrapping_rejoin_decision(line, &parser->rest);
        slice_word(&arguments);
    }
    if (command && command->run && (command->takes != TAKES_NOTHING || !arguments.len))
        add(parser, line,
            (struct item){.kind = ITEM_COMMAND, .command = command, .arguments = arguments});
    else if (setline_split(line->text, &name, &value) && setline_is_parameter(name))
        add_fault(parser, line, line->text, "outside-block", "");
    else if (!command && rulechange_is_attempt(word, arguments))
        add_fault(parser, line, line->text, "rule-match", "");
    else if (line->origin == LINE_TYPED && deciding_is_attempt(line->text))
        add_fault(parser, line, command_find(word) ? word : SLICE("..."), "decision-unclear", "");
    else if (!command_find(word) && (meant = typo_nearest_command(word, arguments)))
        add_fault(parser, line, word, "near-miss", meant);
    else if (!command_find(word) && typo_looks_like_command(word, arguments))
        add_fault(parser, line, word, "unknown-command", "");
    else
        add_stray(parser, word);
}

static void parse_text(struct parser *parser, const struct line *opening, struct slice name,
                       struct slice end)
{
    stralloc lines = {0};
    struct line line = {.text = SLICE("")};
    while (lines_next(&parser->rest, &line) && slice_skip(&line.text, VERBATIM_MARK)) {
        text_add_line(&lines, line.text);
        line.text = SLICE("");
    }
    abandon_block(parser);
    add(parser, opening,
        (struct item){ITEM_COMMAND, .command = command_find(SLICE("settext")), .arguments = name,
                      .lines = text_keep(&lines),
                      .problem = slice_equal(line.text, end) ? NULL : "text-unfinished"});
}

static void parse_line(struct parser *parser, const struct line *line)
{
    struct slice arguments = line->text, word = slice_word(&arguments), secret, name, end;
    if (parser->block && setline_ends_block(parser->block, line)) {
        parser->block->closed = true;
        parser->block = parser->settings_only ? pool_alloc(sizeof *parser->block) : NULL;
    } else if (*word.s == '#') {
        if (parser->block && !parser->block->tag)
            parser->block->tag = block_tag(line->text);
    } else if (line->text.len > LIMIT_LINE && !parser->settings_only) {
        add_fault(parser, line, command_find(word) ? word : SLICE("..."), "line-too-long", "");
    } else if (!parser->settings_only && typo_is_dryrun(line->text)) {
        parser->script.dryrun = true;
    } else if (slice_is_nocase(word, "setconfig") || slice_starts_nocase(word, "setconfig<<")) {
        open_block(parser, line, slice_trim(slice_from(line->text, strlen("setconfig"))));
    } else if (!parser->settings_only && verbatim_opens(line->text, &name, &end)) {
        parse_text(parser, line, name, end);
    } else if (secret_in_line(line->text, &secret) != SECRET_NONE) {
        return;
    } else if (parser->block) {
        parse_in_block(parser, line, word);
    } else {
        parse_command(parser, line, word, arguments);
    }
}

static struct script parse(struct parser *parser)
{
    for (struct line line;
         parser->commands <= LIMIT_COMMANDS && lines_next(&parser->rest, &line);) {
        /* A stray line keeps nothing that was made while it was looked at. */
        size_t mark = pool_mark(), strays = parser->script.strays;
        parse_line(parser, &line);
        if (parser->script.strays > strays)
            pool_release(mark);
    }
    abandon_block(parser);
    parser->script.too_long = parser->commands > LIMIT_COMMANDS;
    parser->script.items = (const struct item *)text_keep(&parser->items).s;
    return parser->script;
}

struct script script_parse(struct lines lines)
{
    struct parser parser = {.rest = lines};
    struct line first = {.text = SLICE("")};
    while (lines_next(&lines, &first) && *first.text.s == '#')
        ;
    struct slice rest = first.text, word = slice_word(&rest), named = slice_word(&rest);
    named = slice_trim_end(slice_from(named, slice_span(named, "<")), ">.,:;!");
    if (first.origin != LINE_QUOTED && slice_among_nocase(word, "for for:") &&
        address_is_valid(named)) {
        parser.script.named = named;
        parser.rest = lines;
    }
    return parse(&parser);
}

struct script script_for_moderators(struct script script)
{
    stralloc kept = {0};
    for (size_t i = 0; i < script.count; i++) {
        struct item item = script.items[i];
        if (item.quoted)
            continue;
        if (item.kind != ITEM_FAULT && (!item.command || !item.command->for_moderators))
            item = (struct item){ITEM_FAULT,
                                 .name = item.command ? slice_of(item.command->name) : item.name,
                                 .problem = "not-for-moderators", .detail = ""};
        text_add_item(&kept, item);
    }
    script.count = kept.len / sizeof *script.items;
    script.items = text_keep_array(&kept, sizeof *script.items);
    script.strays = 0; /* the notice that is answered would be most of them */
    return script;
}

struct script script_parse_settings(struct lines lines)
{
    return parse(&(struct parser){
        .rest = lines, .block = pool_alloc(sizeof(struct block)), .settings_only = true});
}
