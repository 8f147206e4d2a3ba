/* The table of parameters. */

#include "list/parameter.h"

#define SHELL true
#define MAIL false

/* clang-format off */
const struct parameter parameters[] = {
    {"admin.minlevel", TYPE_NUMBER, SHELL, "3", "1..9",
     "The weakest proof that the admin address accepts."},
    {"admin.setconfigallow", TYPE_REGEX, SHELL, "", "a regular expression",
     "If set, only parameters whose names match can be set by mail."},
    {"admin.setconfigrefuse", TYPE_REGEX, SHELL, "", "a regular expression",
     "Parameters whose names match cannot be set by mail, unless they are allowed."},
    {"archive.access", TYPE_CHOICE, MAIL, "admins", "public members admins",
     "Who may read the archive."},
    {"archive.enable", TYPE_CHOICE, MAIL, "yes", "yes no",
     "Whether posts are kept in archive/."},
    {"auth.maxage", TYPE_NUMBER, SHELL, "7", "0..36500",
     "Days that a signature or a cookie is good for; 0 is no limit."},
    {"auth.mechanism", TYPE_METHOD, MAIL, "none", "the name of a method",
     "The credential that each new subscriber gets."},
    {"auth.requirefor", TYPE_CHOICE, SHELL, "no", "yes no",
     "Whether a signed request must name this list."},
    {"bounce.days", TYPE_NUMBER, MAIL, "7", "0..365",
     "Days from an address's first bounce to the probe that may disable it."},
    {"digests.maxperiod", TYPE_NUMBER, MAIL, "1", "0..365",
     "Days that a post waits for its digest at most."},
    {"digests.maxsize", TYPE_SIZE, MAIL, "256K", "bytes, or a number with K, M or G",
     "A digest goes out early once this much is waiting."},
    {"list.address", TYPE_LIST_ADDRESS, MAIL, "", "an address",
     "The address for posts; the list's other addresses derive from it."},
    {"list.addressdb", TYPE_DATABASE, MAIL, "cdb:", "cdb:",
     "How subscribers are stored: as text, with a cdb index."},
    {"list.delimiter", TYPE_CHOICE, MAIL, "-", "- +",
     "What follows the list's name in the addresses that it writes."},
    {"list.language", TYPE_LANGUAGE, MAIL, "en", "en, de, or any with texts",
     "The language of the list's own mail."},
    {"list.name", TYPE_TEXT, MAIL, "", "text",
     "What the list is called in its mail."},
    {"list.owneraddress", TYPE_ADDRESS, MAIL, "", "an address",
     "Who gets mail for the owner; if unset, the administrators do."},
    {"mail.transport", TYPE_TRANSPORT, SHELL, "auto",
     "auto, qmail[:PATH], postfix[:PATH], sendmail[:PATH], smtp:HOST[:PORT],..., qmqp:HOST[:PORT],... or maildir:PATH",
     "How mail leaves."},
    {"moderate.minlevel", TYPE_NUMBER, SHELL, "5", "3..9",
     "The weakest proof for a moderator's decision; the reply address alone is 3."},
    {"post.footer", TYPE_TEXT, MAIL, "", "text",
     "Added below each post; \\n in it starts a new line."},
    {"post.maxsize", TYPE_SIZE, MAIL, "10M", "bytes, or a number with K, M or G",
     "Larger posts are refused; 0 leaves only the limit on all mail."},
    {"post.minlevel", TYPE_NUMBER, MAIL, "0", "0..9",
     "The weakest proof that a post must carry."},
    {"post.newmember", TYPE_CHOICE, MAIL, "accept", "accept hold",
     "With hold, each new subscriber gets the flag M, so that their posts are moderated."},
    {"post.nonmember", TYPE_CHOICE, MAIL, "hold", "hold reject discard",
     "What happens to a post from someone who may not post."},
    {"post.oneclick", TYPE_CHOICE, MAIL, "auto", "auto yes no",
     "Whether each copy of a post has a link of its own to leave, if the list has pages."},
    {"post.policy", TYPE_CHOICE, MAIL, "subscribers", "open subscribers moderated admins",
     "Who may post."},
    {"post.replyto", TYPE_ADDRESS, MAIL, "", "an address",
     "The Reply-To: of every post."},
    {"post.rewritedomains", TYPE_REGEX, MAIL, "^(gmail|googlemail)\\.com$", "a regular expression",
     "Domains that count as having a DMARC policy of reject."},
    {"post.rewritefrom", TYPE_CHOICE, MAIL, "dmarc", "dmarc always never",
     "When the list puts its own address in From:."},
    {"post.subjectprefix", TYPE_TEXT, MAIL, "", "text",
     "Put before each subject that does not have it yet."},
    {"subscribe.policy", TYPE_CHOICE, MAIL, "open", "open moderated closed",
     "Whether people can join by mail."},
    {"unsubscribe.confirm", TYPE_CHOICE, MAIL, "yes", "yes no",
     "Whether leaving by mail needs a confirmation."},
    {"web.url", TYPE_URL, SHELL, "", "https://HOST/PATH",
     "The address of the list's page; if unset, it has no pages."},
    {0},
};
/* clang-format on */

static const struct parameter local = {"local.", TYPE_TEXT, MAIL, "", "text", ""};

bool parameter_is_backup(struct slice name)
{
    const char *dot = slice_find_last(name, '.');
    bool is_suffix = dot && dot != slice_find_char(name, '.'); /* local.old is a name */
    return char_in(slice_last(name), "~#") ||
           (is_suffix && slice_among_nocase(slice_between(dot + 1, slice_end(name)),
                                            "bak orig rej old tmp swp swo save dpkg-old"));
}

const struct parameter *parameter_find(struct slice name)
{
    for (const struct parameter *parameter = parameters; parameter->name; parameter++)
        if (slice_is(name, parameter->name))
            return parameter;
    bool well_formed = name.len <= 60 && slice_all(name, LOWER DIGITS "._-") &&
                       slice_last(name) != '.' && !slice_find(name, SLICE(".."));
    if (!slice_starts(name, local.name) || !well_formed || parameter_is_backup(name))
        return NULL;
    return &local;
}

const char *parameter_guess(struct slice name)
{
    const char *best = NULL;
    unsigned least = 4;
    for (const struct parameter *parameter = parameters; parameter->name; parameter++) {
        bool lacks_group = slice_is_nocase(name, strchr(parameter->name, '.') + 1);
        unsigned distance = lacks_group ? 1 : slice_distance(name, slice_of(parameter->name));
        if (distance < least) {
            least = distance;
            best = parameter->name;
        }
    }
    return best;
}
