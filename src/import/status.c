/* The words of Mailchimp, Google Groups, groups.io, Mailman, Sympa and their like. */

#include "import/status.h"

#include "base/limit.h"
#include "base/text.h"
#include "import/csv.h"
#include "list/flags.h"

/* All are compared by their ASCII letters alone. */
static const char *const headings[] = {
    [STATUS_COLUMN_WORDS] = "status memberstatus membershipstatus groupstatus emailstatus "
                            "userstatus substatus subscriptionstatus subscriberstatus "
                            "contactstatus liststatus globalstatus marketingstatus "
                            "emailmarketingstatus emailsubscriptionstatus emailsubscriberstatus "
                            "emailpermissionstatus emailmarketingconsent emailmarketing delivery "
                            "emaildelivery messagedelivery deliverymode deliverystatus "
                            "deliverysetting deliverysettings emailpreference emailpreferences "
                            "reception zustellung",
    [STATUS_COLUMN_VAGUE] =
        "state role statut estado stato gruppenstatus mitgliedsstatus emaileinstellung",
    [STATUS_COLUMN_POSTING] = "postingpermissions postingprivileges poststatus postingstatus "
                              "posting moderation moderationaction",
    [STATUS_COLUMN_IN] =
        "subscribed issubscribed active isactive confirmed optin optedin acceptsmarketing "
        "acceptsemailmarketing aktiv angemeldet",
    [STATUS_COLUMN_OUT] = "unsubscribed isunsubscribed unsubscribedat unsubscribedon "
                          "unsubscribedate unsubtime cleantime optout optedout emailoptout "
                          "bounced bouncing banned blocked blocklisted blacklisted "
                          "emailblacklisted emailblocklisted donotemail abgemeldet",
    [STATUS_COLUMN_HINT] =
        "unsub optout optedout bounced banned blacklist blocklist suppress", /* anywhere in it */
    [STATUS_COLUMN_DIGEST] = "digest digests",
    [STATUS_COLUMN_NOMAIL] = "nomail noemail emaildisabled",
    [STATUS_COLUMN_MODERATED] = "moderated mod",
};

#define YES "yes y true t x 1 on ja j wahr oui"
#define NO "no n false f off nein falsch non never null none n/a na"

#define SURELY_OUT                                                                                 \
    "unsubscribed optedout cleaned bounced bouncing hardbounce hardbounced undeliverable "         \
    "banned blocklisted blacklisted suppressed spamcomplaint abgemeldet ausgetreten dsabonn "      \
    "dsinscrit"

static const struct {
    enum belonging belonging;
    unsigned flags;
    const char *words;
} meanings[] = {
    {BELONGS, 0,
     "subscribed subscriber active member owner manager moderator admin normal confirmed enabled "
     "ok valid approved verified joined current optin optedin express implied expresspermission "
     "impliedpermission email mail allemail allemails allmail eachemail single individual "
     "individualemail individualemails individualmessages regular immediate txt html urlize "
     "notme aktiv angemeldet mitglied"},
    {BELONGS, FLAG_DIGEST,
     "digest digests digestplain plaindigest htmldigest dailydigest fullfeatureddigest "
     "mimedigests plaintextdigests summarydigests abridged summary dailysummary daily "
     "zusammenfassung tglichezusammenfassung kurzfassung"},
    {BELONGS, FLAG_NOMAIL,
     "nomail noemail noemails none webonly special specialnotices specialnoticesonly notice "
     "disabled paused byuser bymoderator keineemails keineemail"},
    {BELONGS, FLAG_MODERATED, "moderated"},
    {BELONGS_NOT, 0, SURELY_OUT},
    {BELONGS_NOT, 0,
     "notsubscribed nonsubscribed neversubscribed nonmember left removed deleted archived "
     "cancelled canceled former inactive optout bounce bybounces invalid blocked suspended spam "
     "junk complained invited pending unconfirmed notconfirmed notverified unverified "
     "awaitingconfirmation rejected transactional inaktiv gesperrt blockiert eingeladen "
     "ausstehend banni bloqu invit enattente baja dadodebaja bloqueado vetado invitado pendiente "
     "disiscritto bloccato escluso invitato inattesa"},
};

enum status_column status_column(struct slice heading)
{
    heading = csv_letters(heading);
    for (enum status_column column = STATUS_COLUMN_WORDS; column < COUNT(headings); column++)
        if (slice_among_nocase(heading, headings[column]))
            return column;
    if (slice_starts_nocase(heading, "unsubscribed") || slice_starts_nocase(heading, "optedout") ||
        slice_among_nocase(heading, "deleted deletedat"))
        return STATUS_COLUMN_OUT;
    if (slice_among_nocase(heading, "subscribedtoemails subscribedtonewsletter"))
        return STATUS_COLUMN_IN;
    for (struct slice hints = slice_of(headings[STATUS_COLUMN_HINT]); hints.len;)
        if (slice_find_nocase(heading, text_string(slice_word(&hints))))
            return STATUS_COLUMN_HINT;
    return STATUS_COLUMN_NONE;
}

static enum belonging read_words(struct slice cell, unsigned *flags)
{
    /* groups.io has "sub_status_normal" and "email_delivery_digest". */
    struct slice word = csv_letters(cell);
    for (struct slice prefixes = SLICE("substatus userstatus emaildelivery"); prefixes.len;)
        slice_skip_nocase(&word, text_string(slice_word(&prefixes)));
    for (size_t i = 0; i < COUNT(meanings); i++)
        if (slice_among_nocase(word, meanings[i].words)) {
            *flags |= meanings[i].flags;
            return meanings[i].belonging;
        }
    return cell.len ? BELONGS_PERHAPS : BELONGS;
}

/* A date counts as yes. -1 is neither yes nor no. */
static int read_yes(struct slice cell)
{
    if (slice_all(cell, "0-/:. ") || slice_among_nocase(cell, NO))
        return 0;
    return slice_among_nocase(cell, YES) || slice_span_not(cell, DIGITS) < cell.len ? 1 : -1;
}

static bool is_yes_or_a_date(struct slice cell)
{
    bool is_date =
        char_in(slice_first(cell), DIGITS) && cell.len >= strlen("1.1.20") && read_yes(cell);
    return is_date || slice_among_nocase(cell, YES);
}

static enum belonging read_any(struct slice cell)
{
    return slice_among_nocase(csv_letters(cell), SURELY_OUT) ? BELONGS_NOT : BELONGS;
}

enum belonging status_read(enum status_column column, struct slice cell, unsigned *flags)
{
    int yes = read_yes(cell);
    switch (column) {
    case STATUS_COLUMN_WORDS:
        return read_words(cell, flags);
    case STATUS_COLUMN_VAGUE:
        return read_words(cell, flags) == BELONGS_NOT ? BELONGS_NOT : BELONGS;
    case STATUS_COLUMN_IN:
        if (yes < 0)
            return cell.len ? read_words(cell, flags) : BELONGS_PERHAPS;
        return yes ? BELONGS : BELONGS_NOT;
    case STATUS_COLUMN_OUT:
        return yes && cell.len ? BELONGS_NOT : BELONGS;
    case STATUS_COLUMN_HINT:
        return is_yes_or_a_date(cell) ? BELONGS_NOT : read_any(cell);
    case STATUS_COLUMN_POSTING:
        if ((slice_find_nocase(cell, "moderated") && !slice_find_nocase(cell, "unmoderated") &&
             !slice_find_nocase(cell, "not moderated")) ||
            slice_ends_nocase(csv_letters(cell), "notallowed") ||
            slice_among_nocase(cell, "hold reject discard"))
            *flags |= FLAG_MODERATED;
        return BELONGS;
    case STATUS_COLUMN_DIGEST:
        *flags |= yes && cell.len ? FLAG_DIGEST : 0;
        return BELONGS;
    case STATUS_COLUMN_NOMAIL:
        *flags |= yes && cell.len ? FLAG_NOMAIL : 0;
        return BELONGS;
    case STATUS_COLUMN_MODERATED:
        *flags |= yes && cell.len ? FLAG_MODERATED : 0;
        return BELONGS;
    default:
        return read_any(cell);
    }
}
