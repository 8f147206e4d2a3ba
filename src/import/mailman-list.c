/* The values in a config.pck. */

#include "import/mailman-list.h"

#include "base/charset.h"
#include "base/limit.h"
#include "base/utf8.h"

/* Debian's later packages have UTF-8 for all languages, which shows by itself. */
static const char *charset_of(struct slice language)
{
    static const char *const charsets[][2] = {{"iso-8859-2", "cs hr hu pl sl"},
                                              {"iso-8859-7", "el"},
                                              {"iso-8859-9", "tr"},
                                              {"iso-8859-13", "lt"},
                                              {"iso-8859-15", "et eu"},
                                              {"koi8-r", "ru"},
                                              {"euc-jp", "ja"},
                                              {"euc-kr", "ko"}};
    for (size_t i = 0; i < COUNT(charsets); i++)
        if (slice_among_nocase(language, charsets[i][1]))
            return charsets[i][0];
    return "iso-8859-1";
}

struct slice mailman_text(struct mailman old, const struct pickled *value)
{
    if (utf8_is_valid(value->string))
        return value->string;
    return charset_decode(
        slice_of(charset_of(pickle_get(old.config, "preferred_language")->string)), value->string);
}

struct slice mailman_string(struct mailman old, const char *name)
{
    return slice_trim(mailman_text(old, pickle_get(old.config, name)));
}

int64_t mailman_number(struct mailman old, const char *name)
{
    return pickle_get(old.config, name)->number;
}

const struct pickled_item *mailman_items(struct mailman old, const char *name)
{
    return pickle_get(old.config, name)->first;
}
