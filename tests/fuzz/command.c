/* Fuzzes the cleaning of lines and the command grammar, and sends every value on a trip through a
 * block. */

#include "command/session.h"
#include "harness.h"

#include "base/charset.h"
#include "command/block.h"
#include "command/change.h"
#include "command/command.h"
#include "notice/layout.h"

static void check_script(struct script script)
{
    for (size_t i = 0; i < script.count; i++) {
        const struct item *item = &script.items[i];
        assert(is_one_line(slice_of(session_describe(item))));
        assert(item->kind != ITEM_COMMAND || item->command->run);
        assert(item->kind != ITEM_ASSIGNMENT || item->block);
        assert(item->kind != ITEM_FAULT || item->problem);
        change_is_meant(item);
    }
}

static void check_came_back(struct script script, struct slice value)
{
    assert(script.count == 1 && !script.dryrun && !script.strays);
    assert(script.items->kind == ITEM_ASSIGNMENT && !script.items->problem);
    assert(slice_equal(script.items->arguments, value));
}

static struct slice quoted(struct slice text)
{
    return slice_of(text_format("> %s", text_replace(text, SLICE("\n"), SLICE("\n> ")).s));
}

static void check_value(const char *value)
{
    stralloc lines = {0};
    text_add_string(&lines, "  setconfig <<END\n");
    block_add_lines(&lines, "list.name", value);
    text_add_string(&lines, "  END\n");
    struct slice block = text_keep(&lines);
    for (struct slice rest = block, line; slice_line(&rest, &line);)
        assert(utf8_width(line) <= LAYOUT_WIDTH);
    check_came_back(script_parse(lines_from_mail(block)), slice_of(value));
    check_came_back(script_parse(lines_from_mail(quoted(block))), slice_of(value));
    check_came_back(
        script_parse_settings(lines_from_file(slice_of(block_line("list.name", value)))),
        slice_of(value));
}

/* Whatever a reply says in its comments, sent back it does nothing. */
static void check_comment(struct slice text)
{
    stralloc lines = {0};
    layout_comment(&lines, text);
    layout_entry(&lines, text);
    struct script script = script_parse(lines_from_mail(quoted(text_keep(&lines))));
    assert(!script.count && !script.dryrun && !script.strays);
}

void fuzz_one(struct slice input)
{
    struct slice text = charset_decode(SLICE("utf-8"), input);
    check_script(script_parse(lines_from_mail(text)));
    check_script(script_parse_settings(lines_from_file(text)));

    struct slice first = slice_trim(slice_cut(&text, '\n'));
    check_comment(first);
    if (utf8_is_plain(first))
        check_value(text_string(first));
}
