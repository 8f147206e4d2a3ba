/* Changing texts. */

#include "actions/wording.h"

#include "base/charset.h"
#include "base/directory.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/parameter.h"
#include "list/workflow.h"
#include "notice/texts.h"
#include "store/transaction.h"

enum { LONGEST_TEXT = 64 << 10 };

const char **wording_names(void)
{
    return directory_names(program_share("text/en"));
}

static bool wording_exists(struct slice name)
{
    for (const char **known = wording_names(); *known; known++)
        if (slice_is(name, *known))
            return true;
    return false;
}

static const char *path_in_language(const struct list *list, const char *name)
{
    return text_format("text/%s/%s", config_get(list, "list.language"), name);
}

static struct slice read_own(struct list *list, const char *path)
{
    struct slice text;
    transaction_read(list->txn, path, &text);
    return text_unix_lines(charset_decode_file(text));
}

struct outcome wording_get(struct list *list, const struct actor *actor, const char *name,
                           struct slice *text)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    if (outcome_failed(outcome))
        return outcome;
    if (!wording_exists(slice_of(name)))
        return outcome_error("no-such-text", "");
    *text = read_own(list, path_in_language(list, name));
    if (!text->len)
        *text = read_own(list, text_format("text/%s", name));
    if (!text->len)
        *text = texts_installed(list, name);
    return outcome;
}

static bool is_known(const struct list *list, struct slice name)
{
    if (slice_skip(&name, "@"))
        return !name.len || workflow_has(list, text_string(name)) ||
               !workflow_is_required(text_string(name));
    return slice_among_nocase(name, "title address name who subject detail proof link content") ||
           parameter_find(name);
}

/* Braces around anything but words are just text. */
static const char *unknown_blank(const struct list *list, struct slice text)
{
    while (slice_find_char(text, '{')) {
        slice_cut(&text, '{');
        struct slice name = slice_upto(text, slice_span(text, LETTERS DIGITS "@._- "));
        if (name.len && *name.s != ' ' && slice_last(name) != ' ' &&
            slice_first(slice_from(text, name.len)) == '}' && !is_known(list, name))
            return text_format("{%.*s}", SLICE_ARG(utf8_fit(name, 100)));
    }
    return NULL;
}

struct outcome wording_set(struct list *list, const struct actor *actor, const char *name,
                           struct slice text)
{
    struct slice old = SLICE("");
    struct outcome outcome = wording_get(list, actor, name, &old);
    if (outcome_failed(outcome))
        return outcome;
    const char *special = path_in_language(list, name), *usual = text_format("text/%s", name);
    bool has_special = read_own(list, special).len;
    if (text.len ? slice_equal(text, old) : !has_special && !read_own(list, usual).len)
        return outcome_unchanged("already-so");
    if (outcome_failed(outcome = actor_may(list, actor, DEED_SET, text_format("text.%s", name))))
        return outcome;
    if (text.len > LONGEST_TEXT)
        return outcome_error("text-too-long", "");
    if (!utf8_is_plain(
            text_replace(text_replace(text, SLICE("\n"), SLICE("")), SLICE("\t"), SLICE(""))))
        return outcome_error("unreadable", "");
    if (unknown_blank(list, text))
        return outcome_refused("unknown-blank", unknown_blank(list, text));

    if (text.len) {
        transaction_write(list->txn, has_special ? special : usual, text);
    } else {
        transaction_remove(list->txn, special);
        transaction_remove(list->txn, usual);
    }
    list_log(list, "settext %s", name);
    return outcome_done(text.len ? NULL : "text-restored", "");
}

struct outcome wording_restore(struct list *list, const struct actor *actor, const char *path,
                               struct slice content)
{
    struct outcome outcome =
        actor_may(list, actor, DEED_SET, text_format("text.%s", path_base(path)));
    if (outcome_failed(outcome))
        return outcome;
    if (content.len)
        transaction_write(list->txn, path, content);
    else
        transaction_remove(list->txn, path);
    list_log(list, "settext %s", path_base(path));
    return outcome;
}
