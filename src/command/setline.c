/* Reading the lines of a setconfig block. */

#include "command/setline.h"

#include "base/text.h"
#include "command/block.h"
#include "command/typo.h"
#include "command/wrapping.h"
#include "list/parameter.h"

bool setline_split(struct slice line, struct slice *name, struct slice *value)
{
    bool has_sign = slice_find_char(line, '=');
    *name = slice_trim(slice_cut(&line, '='));
    *value = slice_trim(line);
    return has_sign && name->len && name->len <= 255 && !slice_find_char(*name, ' ');
}

bool setline_is_parameter(struct slice name)
{
    return name.len <= 64 && slice_find_char(name, '.') &&
           parameter_find(slice_of(text_lower(name)));
}

bool setline_ends_block(const struct block *block, const struct line *line)
{
    /* A phone capitalises the first letter of each line that is typed. */
    return block->end.len && slice_equal(slice_from(line->text, 1), slice_from(block->end, 1)) &&
           (*line->text.s == *block->end.s ||
            (char_lower(*line->text.s) == *block->end.s && line->origin == LINE_TYPED));
}

struct value {
    stralloc text;
    struct line last; /* of those that it has taken */
    struct lines *rest;
    const struct block *block;
};

/* Follows "\" through the next lines. Returns false if the block or the text ends first. */
static bool take_continuation(struct value *value)
{
    while (slice_last(value->last.text) == '\\' && slice_last(text_view(&value->text)) == '\\') {
        struct lines ahead = *value->rest;
        struct line next;
        if (!lines_next(&ahead, &next) || setline_ends_block(value->block, &next))
            return false;
        *value->rest = ahead;
        if (*next.text.s == '#')
            continue;
        value->text.len--;
        text_add(&value->text, next.text);
        value->last = next;
    }
    return true;
}

/* Whether the line after an assignment has a meaning of its own. */
static bool stands_alone(const struct block *block, const struct line *last,
                         const struct line *next)
{
    struct slice name, value;
    bool both_quoted = last->origin == LINE_QUOTED && next->origin == LINE_QUOTED;
    if (setline_ends_block(block, next) || typo_is_dryrun(next->text) ||
        slice_starts_nocase(next->text, "setconfig") || slice_is(next->text, "--"))
        return true;
    if (!block->end.len && (next->after_blank || next->origin == LINE_ATTRIBUTION))
        return true;
    if (*next->text.s == '#')
        return block_tag(next->text) || next->after_blank ||
               (slice_starts(next->text, "# ") && !both_quoted);
    return setline_split(next->text, &name, &value) &&
           (setline_is_parameter(name) || (slice_find_char(name, '.') && *slice_end(name) == ' ') ||
            parameter_guess(name));
}

/* Takes a line that may be the wrapped rest of a value. */
static bool take_remainder(struct value *value)
{
    struct lines ahead = *value->rest;
    struct line next;
    if (!lines_next(&ahead, &next) || stands_alone(value->block, &value->last, &next))
        return false;
    /* A break just after the = would empty the setting, so there no width is taken on trust. */
    bool is_cut_off = !value->text.len && value->block->end.len && !next.after_blank;
    /* Nor in a block of the list's own, whose every quoted line has a meaning. */
    is_cut_off |= value->block->tag && value->last.origin == LINE_QUOTED &&
                  next.origin == LINE_QUOTED && !next.after_blank;
    if (!is_cut_off && !wrapping_suspected(&value->last, &next))
        return false;
    text_add_format(&value->text, " %.*s", SLICE_ARG(next.text));
    *value->rest = ahead;
    value->last = next;
    return true;
}

void setline_complete(struct item *item, struct line line, struct lines *rest, bool is_mail)
{
    struct value value = {.last = line, .rest = rest, .block = item->block};
    text_add(&value.text, item->arguments);
    if (!take_continuation(&value))
        item->problem = "value-unfinished";
    while (is_mail && take_remainder(&value) && take_continuation(&value))
        item->problem = "value-wrapped";
    if (is_mail && block_has_assignment(text_view(&value.text)))
        item->problem = "lines-joined";
    if (!item->problem && slice_last(value.last.text) == '\\')
        item->problem = "value-unfinished";
    item->arguments = block_unescape(slice_trim(text_keep(&value.text)));
}
