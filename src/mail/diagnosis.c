/*
 * Servers give wrong codes: 5.7.1 for a dead address, 5.1.1 for a block list. So plain words come
 * first, then codes, and last words that may mean several things.
 */

#include "mail/diagnosis.h"

#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"

enum { MOST_EVIDENCE = 8 << 10 };

/* The first row with a matching code or phrase decides. A code has lost its class digit. */
/* clang-format off */
static const struct sign {
    enum cause cause;
    const char *codes, *phrases;
} signs[] = {
    {CAUSE_DELAY, "",
     "has been delayed|is delayed|not yet been delivered|warning message only|a warning only|"
     "will be retried|will keep trying|will retry|attempts will continue|delivery incomplete|"
     "will continue to try|will continue trying|only a temporary failure report|not need to re-send|"
     "not need to resend"},
    {CAUSE_FULL, "", "mailbox size"},
    {CAUSE_SIZE, "2.3 3.4",
     "too large|too big|size limit|size exceeds|exceeds size|maximum message size|message size is|"
     "line too long|lines too long|line is too long|line length|line limit|overlong line|"
     "header size|headers too long|size exceeded|maximum size|max size|longer than|998 |"
     "message length|exceeded message size|too much mail data|too much data"},
    {CAUSE_SENDER, "1.7 1.8",
     "after mail from|pipelined mail from|reply to mail from|like our mail from|[mail_from]|"
     "after mail command|sender was rejected|sender rejected|sender address|sender verif|"
     "sender denied|sender unknown|unknown sender|invalid sender|sender domain|sender's domain|"
     "domain of sender|from: domain|sending quota|sending limit|helo command|client host|"
     "hourly|initial connection|refused to talk|greeting failed|talk to me"},

    {CAUSE_NO_ADDRESS, "",
     "user unknown|unknown user|no such user|no such recipient|no such mailbox|no such address|"
     "no such account|no such person|no mailbox|unknown recipient|recipient unknown|unknown mailbox|"
     "mailbox unknown|unknown or illegal|invalid recipient|invalid mailbox|recipient not found|"
     "recipientnotfound|recipnotfound|user not found|mailbox not found|account not found|"
     "address not found|user does not exist|user not exist|mailbox does not exist|"
     "account does not exist|recipient does not exist|to reach does not exist|user doesn't have|"
     "not a valid mailbox|not our user|not our customer|no longer on server|no longer exist|"
     "name is not recognized|domain may not exist|user not known|not have an account|not user of|"
     "no account by|host does not accept mail|not a registered user|not a registered recipient"},
    {CAUSE_SUSPENDED, "7.13 7.17 7.18",
     "account is disabled|account disabled|account has been disabled|mailbox disabled|"
     "mailbox is disabled|user disabled|user is disabled|reach is disabled|disabled recipient|"
     "disabled mailbox|discontinued|deactivated|is inactive|inactive account|inactive user|"
     "inactive mailbox|account inactive|mailbox inactive|inactivity|is frozen|account suspended|"
     "account is suspended|account has been suspended|mailbox suspended|mailbox is suspended|"
     "user suspended|user is suspended|account is blocked|account is locked|account locked|"
     "account blocked|mailbox is blocked|mailbox is locked|user is locked|temporary locked|"
     "temporarily locked|account expired|account has expired|account closed|account is closed|"
     "account has been temporarily suspended|account has been locked|account has been blocked|"
     "no longer active|no longer in use|no longer valid"},
    {CAUSE_FULL, "2.2",
     "quota|mailbox full|mailbox is full|mailfolder is full|inbox is full|out of storage|"
     "storage allocation|mailbox exceeded"},

    {CAUSE_SENDER, "2.121 2.122 7.20 7.21 7.22 7.23 7.24 7.25 7.26 7.27 7.28 7.29 7.30 7.32 7.40",
     "blacklist|black list|blocklist|block list|blocked using|blocked ip|listed at|listed on|"
     "dnsbl| rbl|spamhaus|spamcop|banned|reputation|dmarc|spf|dkim|authenticat|reverse dns|rdns|"
     "ptr record|client ip|your ip|sending ip|ip address is|dynamic ip|your isp|not verified|"
     "relaying|relay access|relay not|relay denied|to relay|not relay|rcpthosts|rate limit|"
     "ratelimit|at a rate|too many|frequency|throttl|user complaints|unsolicited|starttls|"
     "support tls|tls required|host network|service refused|sender refused|not a registered|"
     "not local| ptr |too quickly|too fast|connection denied|service provider|from your domain|"
     "poor rating|sender score|senderscore|cloudmark|proofpoint|barracuda|delist|no relay|"
     "relay disabled|relay is |relay prohibited|relay refused|cannot relay|reverse lookup|sender ip|"
     "ip="},
    {CAUSE_CONTENT, "", "spam|virus|malware|phish|content rejected|rfc 5322|rfc5322|rfc2822|bare l|"
     "surbl|uribl|url listed|contains a url|not accept delivery of this message"},

    {CAUSE_NO_ADDRESS, "1.1 1.2 1.3 1.6 1.10",
     "not listed in|t be found at|t found at|unknown host|host unknown|host not found|"
     "domain not found|domain name not found|nxdomain|no mx|null mx|unrouteable|unroutable|"
     "does not accept mail|doesn't receive email|indicated no smtp service"},
    {CAUSE_CONTENT, "7. 6.", ""},
    {CAUSE_NO_ADDRESS, "", "recipient address rejected: access denied"}, /* Microsoft's 5.4.1 */
    {CAUSE_CONTENT, "",
     "blocked|abuse|policy|policies|access denied|not allowed|not permitted|not authorized|"
     "prohibit|violation|filtered|550 rejected|message rejected|mail rejected|message refused|"
     "suspected|content denied|no smtp service|message denied|mail refused|not accepted|restricted|security reason"},
    {CAUSE_NO_ADDRESS, "4.4",
     "does not exist|mailbox unavailable|invalid address|address rejected|malformed address|"
     "invalid user|bad address|no valid recipients|find any host|domain is not reachable"},
    {CAUSE_SUSPENDED, "2.1", "disabled|suspended account"},
    {CAUSE_CONTENT, "", "end of data|our final data|after i sent the message|for text command"},
    {CAUSE_SERVER, "5.1 5.2 5.3 5.4", "sequence of commands|not implemented|no space left|out of memory|"
     "write error|read-only file system"},
};
/* clang-format on */

/* Such as "(mx.example.net)" or "mx.example.net[192.0.2.1]"; but a block list's name does tell. */
static bool is_host(struct slice word)
{
    word = slice_from(word, slice_span(word, "([<"));
    word = slice_trim_end(slice_upto(word, slice_span_not(word, "[]()>,;:")), ".");
    bool has_two_dots = slice_find_char(word, '.') != slice_find_last(word, '.');
    return has_two_dots && slice_all(word, LETTERS DIGITS ".-") &&
           char_in(slice_last(word), LETTERS) && !slice_find_nocase(word, "spamhaus") &&
           !slice_find_nocase(word, "spamcop") && !slice_find_nocase(word, "bl.");
}

/* In lower case with single spaces, less addresses, hosts and links, which may spell anything. */
static struct slice evidence_in(struct slice text)
{
    stralloc words = {0};
    for (text = slice_upto(text, MOST_EVIDENCE); text.len;) {
        struct slice word = slice_word(&text);
        if (slice_starts_nocase(word, "FROM:<"))
            word = SLICE("from");
        if (slice_find_char(word, '@') && !slice_find(word, SLICE("://"))) {
            slice_cut(&word, '@');
            slice_cut(&word, ':'); /* "bob@example.org:blocked" */
        }
        if (!word.len || slice_find_char(word, '@') || slice_find(word, SLICE("://")) ||
            is_host(word))
            continue;
        text_add(&words, word);
        text_add_char(&words, ' ');
    }
    return slice_of(text_lower(text_keep(&words)));
}

static bool has_phrase(struct slice evidence, const char *phrases)
{
    for (struct slice rest = slice_of(phrases); rest.len;)
        if (slice_find(evidence, slice_cut(&rest, '|')))
            return true;
    return false;
}

bool diagnosis_has_phrase(struct slice words, const char *phrases)
{
    return has_phrase(evidence_in(words), phrases);
}

/* "1.1" from a word such as "5.1.1", "550-5.1.1" or "(#5.1.1)"; empty for any other. */
static struct slice code_in(struct slice word)
{
    if (slice_span(word, DIGITS) == 3 && slice_first(slice_from(word, 3)) == '-')
        word = slice_from(word, 4);
    word = slice_trim_end(slice_from(word, slice_span(word, "([#':")), ")].,;:'");
    if (!slice_skip(&word, "5.") && !slice_skip(&word, "4."))
        return SLICE("");
    bool is_code = slice_span(word, DIGITS) == 1 && slice_first(slice_from(word, 1)) == '.' &&
                   slice_all(slice_from(word, 2), DIGITS);
    return is_code ? word : SLICE("");
}

bool diagnosis_has_code(struct slice words)
{
    for (words = slice_upto(words, MOST_EVIDENCE); words.len;)
        if (code_in(slice_word(&words)).len)
            return true;
    return false;
}

static bool has_code(struct slice evidence, const char *codes)
{
    while (*codes && evidence.len) {
        struct slice code = code_in(slice_word(&evidence));
        if (code.len &&
            (slice_among_nocase(code, codes) || slice_among_nocase(slice_upto(code, 2), codes)))
            return true;
    }
    return false;
}

enum cause diagnose(struct slice words)
{
    size_t mark = pool_mark();
    struct slice evidence = evidence_in(words);
    enum cause cause = CAUSE_UNKNOWN;
    for (const struct sign *sign = signs; sign < signs + COUNT(signs) && cause == CAUSE_UNKNOWN;
         sign++)
        if (has_code(evidence, sign->codes) || has_phrase(evidence, sign->phrases))
            cause = sign->cause;
    pool_release(mark);
    return cause;
}

bool cause_counts(enum cause cause)
{
    return cause <= CAUSE_UNKNOWN;
}

bool cause_is_policy(enum cause cause)
{
    return cause == CAUSE_SENDER || cause == CAUSE_CONTENT;
}

const char *cause_in_words(enum cause cause)
{
    static const char *const words[] = {
        [CAUSE_NO_ADDRESS] = "no such address",
        [CAUSE_SUSPENDED] = "the account is suspended",
        [CAUSE_FULL] = "the mailbox is full",
        [CAUSE_UNKNOWN] = "delivery was given up",
        [CAUSE_SENDER] = "the sender was refused",
        [CAUSE_CONTENT] = "refused as spam or by policy",
        [CAUSE_SIZE] = "the message or a line of it is too long",
        [CAUSE_SERVER] = "a fault between the servers",
        [CAUSE_DELAY] = "a delay notice",
        [CAUSE_DELIVERED] = "a notice of delivery",
        [CAUSE_RECEIPT] = "a receipt or a complaint",
        [CAUSE_NO_REPORT] = "not a report of failure; a vacation reply, perhaps",
    };
    return words[cause];
}
