/* What the readers of other managers' directories share. */

#include "import/import.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/setting.h"
#include "base/address.h"
#include "base/charset.h"
#include "base/directory.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/flags.h"
#include "notice/texts.h"
#include "store/table.h"

bool import_has(const struct import *import, const char *name)
{
    return file_exists(text_format("%s/%s", import->source, name));
}

struct slice import_file(const struct import *import, const char *name)
{
    struct slice text;
    file_read(text_format("%s/%s", import->source, name), &text);
    return slice_trim(charset_decode(SLICE(""), text));
}

struct slice import_line(const struct import *import, const char *name)
{
    struct slice text = import_file(import, name);
    return slice_trim(slice_cut(&text, '\n'));
}

void import_left(struct import *import, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    struct slice what = slice_upto(slice_of(text_format_list(format, args)), 1023);
    va_end(args);
    text_add_format(&import->news, "not carried over: %s\n", utf8_one_line(what));
}

void import_left_address(struct import *import, struct slice address)
{
    const char *own = config_get(import->list, "list.address");
    if (address_is_valid(address) && !address_equal(address, slice_of(own)))
        import_left(import, "the address %.*s; this list is %s", SLICE_ARG(address), own);
}

void import_subscriber(struct import *import, struct slice address, struct slice name,
                       unsigned flags)
{
    size_t mark = pool_mark();
    struct person person;
    struct outcome outcome = outcome_error(address_parse(address, &person), "");
    if (!outcome.phrase) {
        person.name = address_check_name(name) ? "" : text_string(name);
        struct options options = {.set = flags, .clear = FLAG_MODERATED & ~flags, .quiet = true};
        outcome = member_apply(&import->batch, SUBSCRIBE, options, person);
    }
    if (outcome.status == STATUS_UNCHANGED && flags & FLAG_MODERATED)
        member_apply(&import->batch, SUBCHANGE, (struct options){.set = FLAG_MODERATED},
                     (struct person){person.address, ""});
    if (outcome.status == STATUS_DONE) {
        import->added++;
    } else if (outcome.status != STATUS_UNCHANGED) {
        import_left(import, "%.*s: %s", SLICE_ARG(slice_upto(address, 300)),
                    phrase_english(import->list, outcome.phrase, ""));
        import->refused++;
    } else if (table_get_stored(import->list->subscribers,
                                slice_of(address_canonical(slice_of(person.address))))
                   .len) {
        import->known++;
    } else if (flags & FLAG_DIGEST) {
        import_left(import, "the digests of %s, who also gets single posts", person.address);
    }
    pool_release(mark);
}

void import_moderator(struct import *import, struct slice address)
{
    struct outcome outcome =
        member_apply(&import->batch, SUBCHANGE, (struct options){.set = FLAG_MODERATOR},
                     (struct person){text_string(slice_trim(address)), ""});
    if (outcome.status == STATUS_DONE)
        text_add_format(&import->news, "moderator %s, who needs a credential: ll-credential\n",
                        utf8_one_line(address));
    else if (outcome_failed(outcome))
        import_left(import,
                    "the moderator %.*s, who is no member; use ll-subscribe --nomail, then "
                    "ll-subchange --moderator",
                    SLICE_ARG(address));
}

static int by_number(const void *a, const void *b)
{
    int64_t x = slice_number(slice_of(*(const char *const *)a)),
            y = slice_number(slice_of(*(const char *const *)b));
    return (x > y) - (x < y);
}

void import_posts(struct import *import, const char *folder, bool in_subfolders)
{
    if (!import_has(import, text_format("%s/.", folder)))
        return;
    const char **names = directory_names(text_format("%s/%s", import->source, folder));
    qsort(names, text_count(names), sizeof *names, by_number);
    for (; *names; names++)
        if (slice_number(slice_of(*names)) >= 0 && in_subfolders)
            import_posts(import, text_format("%s/%s", folder, *names), false);
        else if (slice_number(slice_of(*names)) >= 0)
            text_add_format(&import->archive, "%s/%s\n", folder, *names);
}

void import_setting(struct import *import, const char *name, struct slice value)
{
    if (!value.len)
        return;
    struct outcome outcome = setting_assign(import->list, import->batch.actor, name, value);
    if (outcome.status == STATUS_DONE)
        text_add_format(&import->news, "set %s = %.*s\n", name, SLICE_ARG(value));
    else if (outcome.status != STATUS_UNCHANGED)
        import_left(import, "%s = %.*s: %s", name, SLICE_ARG(value),
                    phrase_english(import->list, outcome.phrase, outcome.detail));
}

void import_post_policy(struct import *import, const char *policy)
{
    import_setting(import, "post.policy", slice_of(policy));
    if (!strcmp(policy, "admins"))
        import_left(import, "posting by moderators; here only administrators may post");
}

void import_footer(struct import *import, struct slice text)
{
    text = text_replace(text_replace(text, SLICE("\r"), SLICE("")), SLICE("\t"), SLICE(" "));
    import_setting(import, "post.footer", text_replace(text, SLICE("\n"), SLICE("\\n")));
}

void import_days(struct import *import, const char *name, struct slice amount, int64_t per_day)
{
    if (slice_number(amount) > 0)
        import_setting(import, name,
                       slice_of(text_format(
                           "%lld", (long long)((slice_number(amount) + per_day - 1) / per_day))));
}
