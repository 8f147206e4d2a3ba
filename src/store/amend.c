/*
 * An amendment is netstrings: the text's stamp, its next seal, and then for each patch the offset,
 * the old bytes and the new.
 */

#include "store/amend.h"

#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/lock.h"
#include "base/text.h"
#include "store/index.h"
#include "store/plan.h"
#include "store/row.h"
#include "store/stage.h"
#include "store/stamp.h"
#include "store/store.h"

/* rsync's reads end at multiples of this, and those of most programs at multiples of 4096. */
enum { BLOCK = 1024 };

/* Beyond these a rewrite is cheaper, now or for all who open the table. */
enum { MOST_CHANGES = 2000, LONGEST_TAIL = 128 << 10, BLANK_SHARE = 16 };

struct patch {
    size_t offset;
    struct slice old, new; /* equally long; or, at the end of the text, "old" is empty */
};

static void add_patch(stralloc *patches, struct patch patch)
{
    text_add_netstring(patches, slice_of(text_format("%zu", patch.offset)));
    text_add_netstring(patches, patch.old);
    text_add_netstring(patches, patch.new);
}

static bool next_patch(struct slice *rest, struct patch *patch)
{
    struct slice offset;
    if (!slice_netstring(rest, &offset) || slice_number(offset) < 0)
        return false;
    patch->offset = (size_t)slice_number(offset);
    return slice_netstring(rest, &patch->old) && slice_netstring(rest, &patch->new);
}

static size_t left_in_block(size_t offset)
{
    return BLOCK - offset % BLOCK;
}

static struct slice padded(struct slice text, size_t len)
{
    return slice_of(text_format("%-*.*s", (int)len, SLICE_ARG(text)));
}

/* What lies in the next block is left as it is, and is then the end of a comment. */
static bool plan_edit(struct slice text, struct edit edit, struct patch *patch)
{
    struct slice rest = slice_from(text, edit.offset);
    struct slice line = slice_trim_end(slice_cut(&rest, '\n'), "\r");
    struct slice new = edit.replacement.len ? edit.replacement : SLICE(ROW_GONE);
    if (!edit.replacement.len)
        line = slice_upto(line, left_in_block(edit.offset));
    bool starts_line = !edit.offset || text.s[edit.offset - 1] == '\n';
    if (new.len > line.len || !starts_line)
        return false;

    *patch = (struct patch){edit.offset, line, padded(new, line.len)};
    size_t first = line.len - slice_past_common(line, patch->new).len;
    size_t beyond = first + left_in_block(edit.offset + first);
    return patch->new.len ==
           line.len &&slice_equal(slice_from(line, beyond), slice_from(patch->new, beyond));
}

/* The index would go on remarking on a row that is gone. */
static bool has_remark(struct slice *remarks, size_t offset)
{
    struct remark remark;
    for (struct slice rest = *remarks; index_next_remark(&rest, &remark); *remarks = rest)
        if (remark.offset >= offset)
            return remark.offset == offset;
    return false;
}

static bool add_edits(stralloc *patches, const struct plan *plan, struct seal *seal)
{
    struct slice remarks = plan->table->index.remarks;
    for (const struct edit *edit = plan->edits; edit < plan->edits + plan->count; edit++) {
        struct patch patch;
        if (has_remark(&remarks, edit->offset) ||
            !plan_edit(plan->table->source.text, *edit, &patch))
            return false;
        add_patch(patches, patch);
        seal->blanks += edit->replacement.len ? 0 : patch.old.len;
    }
    return true;
}

/* A row that would not fit into its block starts in the next, after a comment. */
static bool add_new_rows(stralloc *patches, const struct plan *plan, const struct seal *seal)
{
    stralloc rows = {0}, tail = {0};
    for (size_t i = 0; i < plan->table->changes.count; i++)
        plan_add_new(plan, i, &rows);
    size_t end = plan->table->source.text.len, line_end = strlen(plan->line_end);
    bool fits = true;
    for (struct slice rest = text_keep(&rows); rest.len;) {
        struct slice row = slice_cut(&rest, '\n');
        size_t left = left_in_block(end + tail.len);
        if (row.len >= left)
            text_add_format(&tail, "%s%s",
                            padded(SLICE(ROW_GONE), left > line_end ? left - line_end : 0).s,
                            plan->line_end);
        fits &= row.len < left_in_block(end + tail.len);
        text_add_line(&tail, row);
    }
    struct patch patch = {end, SLICE(""), text_keep(&tail)};
    if (patch.new.len)
        add_patch(patches, patch);
    return fits && end + patch.new.len - stamp_size(&seal->indexed) <= LONGEST_TAIL;
}

/* A second name for the file may be someone's backup; and only its owner can set its time. */
static bool is_amendable(const struct table *table)
{
    struct slice text = table->source.text;
    const char *path = store_path(table->store, table_name(table));
    struct stat st;
    return text.len >= TABLE_LARGE && text.len < UINT32_MAX - LONGEST_TAIL &&
           table->changes.count <= MOST_CHANGES && slice_last(text) == '\n' && !lstat(path, &st) &&
           S_ISREG(st.st_mode) && st.st_nlink == 1 && st.st_uid == geteuid() && !access(path, W_OK);
}

struct slice amend_plan(struct table *table)
{
    if (!is_amendable(table))
        return SLICE("");
    struct plan plan = plan_make(table);
    struct seal seal = table->seal;
    stralloc patches = {0}, amendment = {0};
    if (add_edits(&patches, &plan, &seal) && add_new_rows(&patches, &plan, &seal) &&
        seal.blanks <= table->source.text.len / BLANK_SHARE) {
        struct stamp now = stamp_of(&table->source.stat);
        text_add_netstring(&amendment, slice_of(now.text));
        text_add_netstring(&amendment, slice_of(seal_pack(&seal)));
        text_add(&amendment, text_view(&patches));
    }
    stralloc_free(&patches);
    return text_keep(&amendment);
}

static void write_at(int fd, size_t offset, struct slice bytes, const char *path)
{
    if (lseek(fd, (off_t)offset, SEEK_SET) < 0)
        die_system("cannot seek in %s", path);
    file_write(fd, bytes, path);
}

/* A row is a comment before any more of it goes. */
static void write_patch(int fd, struct patch patch, const char *path)
{
    if (patch.old.len && slice_first(patch.new) == '#')
        write_at(fd, patch.offset, SLICE("#"), path);
    write_at(fd, patch.offset, patch.new, path);
}

/* Whether some of the patch is there and some is not. After a power cut, the rest may be NULs. */
static bool is_torn(struct slice text, struct patch patch)
{
    struct slice there = slice_upto(slice_from(text, patch.offset), patch.new.len);
    if (!there.len || there.len < patch.old.len || slice_equal(there, patch.old) ||
        slice_equal(there, patch.new))
        return false;
    for (size_t i = 0; i < there.len; i++)
        if (there.s[i] != patch.new.s[i] && there.s[i] != slice_first(slice_from(patch.old, i)))
            return false;
    return true;
}

static struct stat stat_of(int fd, const char *path)
{
    struct stat st;
    if (fstat(fd, &st))
        die_system("cannot look at %s", path);
    return st;
}

bool amend_apply(const char *path, struct slice amendment)
{
    struct slice planned_for, packed;
    if (!slice_netstring(&amendment, &planned_for) || !slice_netstring(&amendment, &packed) ||
        access(path, W_OK))
        return false;
    int fd = file_open(path, O_RDWR);
    if (!lock_take(fd, LOCK_ALONE, 1, path)) {
        fd_close(fd);
        return false;
    }
    struct stat st = stat_of(fd, path);
    struct stamp stamp = stamp_of(&st);
    bool is_as_planned = slice_is(planned_for, stamp.text);
    struct slice text = file_map(fd, path);
    for (struct patch patch; next_patch(&amendment, &patch);)
        if (is_as_planned || is_torn(text, patch))
            write_patch(fd, patch, path);
    file_unmap(text);
    if (is_as_planned) {
        struct seal seal = seal_unpack(packed);
        stage_date(fd, path);
        st = stat_of(fd, path);
        stamp = stamp_of(&st);
        seal_write(path, &stamp, &seal);
    }
    lock_release(fd);

    file_sync(fd, path);
    fd_close(fd);
    return is_as_planned;
}
