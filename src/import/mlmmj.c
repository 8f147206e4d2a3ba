/* Reading the directory of an mlmmj list. */

#include "import/mlmmj.h"

#include "base/directory.h"
#include "base/limit.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/filters.h"
#include "list/flags.h"
#include "list/rule.h"
#include "mail/header.h"

static void import_folder(struct import *import, const char *folder, unsigned flags)
{
    for (const char **file = directory_names(text_format("%s/%s", import->source, folder)); *file;
         file++)
        for (struct slice rest = import_file(import, text_format("%s/%s", folder, *file)), line;
             slice_line(&rest, &line);)
            if (slice_trim(line).len)
                import_subscriber(import, line, SLICE(""), flags);
}

static bool is_set(const struct import *import, const char *name)
{
    return import_has(import, text_format("control/%s", name));
}

static const char *post_policy(const struct import *import)
{
    if (is_set(import, "modonlypost"))
        return "admins";
    if (is_set(import, "moderated"))
        return "moderated";
    if (is_set(import, "subonlypost") || is_set(import, "modnonsubposts"))
        return "subscribers";
    return "open";
}

static const char *nonmember_policy(const struct import *import)
{
    if (is_set(import, "modnonsubposts"))
        return "hold";
    if (is_set(import, "moderated") && !is_set(import, "subonlypost"))
        return "hold";
    return is_set(import, "nosubonlydenymails") ? "discard" : "reject";
}

static const char *subscribe_policy(const struct import *import)
{
    if (is_set(import, "closedlist") || is_set(import, "closedlistsub"))
        return "closed";
    return is_set(import, "submod") ? "moderated" : "open";
}

static void import_policies(struct import *import)
{
    import_post_policy(import, post_policy(import));
    import_setting(import, "post.nonmember", slice_of(nonmember_policy(import)));
    import_setting(import, "subscribe.policy", slice_of(subscribe_policy(import)));
    import_setting(import, "archive.enable", slice_of(is_set(import, "noarchive") ? "no" : "yes"));
}

static enum rule_action action_named(struct slice word)
{
    if (slice_among_nocase(word, "allow send"))
        return RULE_ALLOW;
    if (slice_is_nocase(word, "moderate"))
        return RULE_HOLD;
    return slice_is_nocase(word, "discard") ? RULE_DISCARD : RULE_REJECT;
}

static struct slice with_word_edges(struct slice regex)
{
    regex = text_replace(regex, SLICE("\\<"), SLICE("\\b"));
    return text_replace(regex, SLICE("\\>"), SLICE("\\b"));
}

/* There the first line that matches counts, and mail that none matches is denied. */
static void import_access(struct import *import)
{
    enum rule_action otherwise = is_set(import, "access") ? RULE_REJECT : RULE_ALLOW;
    for (struct slice rest = import_file(import, "control/access"), line;
         slice_line(&rest, &line);) {
        struct slice regex = line, word = slice_word(&regex);
        enum rule_action action = action_named(word);
        if (word.len && !regex.len) {
            otherwise = action;
            break;
        }
        if (action == RULE_ALLOW)
            import_left(import, "the exception in control/access: %.*s", SLICE_ARG(line));
        else if (word.len)
            filters_add_for_header(import, action, with_word_edges(regex));
    }
    if (otherwise != RULE_ALLOW)
        filters_brake(import, "control/access, which lets no other mail through");
}

void mlmmj_import(struct import *import)
{
    static const char understood[] =
        "listaddress owner moderators prefix footer maxmailsize delimiter digestinterval "
        "bouncelife modonlypost moderated subonlypost modnonsubposts nosubonlydenymails "
        "closedlist closedlistsub submod noarchive access noget subonlyget";
    import_folder(import, "subscribers.d", 0);
    import_folder(import, "digesters.d", FLAG_DIGEST);
    import_folder(import, "nomailsubs.d", FLAG_NOMAIL);
    import_policies(import);
    import_access(import);
    import_posts(import, "archive", false);
    if (is_set(import, "noget"))
        import_setting(import, "archive.access", SLICE("admins"));
    else if (is_set(import, "subonlyget"))
        import_setting(import, "archive.access", SLICE("members"));
    import_left_address(import, import_line(import, "control/listaddress"));
    import_setting(import, "list.owneraddress", import_line(import, "control/owner"));
    import_setting(import, "list.delimiter", import_line(import, "control/delimiter"));
    import_setting(import, "post.subjectprefix", import_line(import, "control/prefix"));
    import_setting(import, "post.maxsize", import_line(import, "control/maxmailsize"));
    import_setting(import, "post.replyto",
                   header_get(import_file(import, "control/customheaders"), "Reply-To"));
    import_footer(import, import_file(import, "control/footer"));
    import_days(import, "digests.maxperiod", import_line(import, "control/digestinterval"), DAY);
    import_days(import, "bounce.days", import_line(import, "control/bouncelife"), DAY);

    struct slice owners = import_file(import, "control/owner"), line;
    for (slice_cut(&owners, '\n'); slice_line(&owners, &line);)
        import_left(import, "the further owner %.*s", SLICE_ARG(line));
    for (struct slice moderators = import_file(import, "control/moderators");
         slice_line(&moderators, &line);)
        import_moderator(import, line);
    for (const char **name = directory_names(text_format("%s/control", import->source)); *name;
         name++)
        if (!slice_among_nocase(slice_of(*name), understood))
            import_left(import, "control/%s, which has no equal here", *name);
}
