/* Reading members' commands. */

#include "command/wish.h"

#include "base/address.h"
#include "base/date.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "command/wrapping.h"
#include "mail/compose.h"
#include "typed/answer.h"
#include "typed/lines.h"
#include "typed/punctuation.h"
#include "typed/secret.h"

enum takes { NOTHING, A_DATE, AN_ADDRESS, A_NUMBER, MAYBE_A_NUMBER, ANY_TEXT };

static const struct known {
    const char *word;
    enum wish_kind kind;
    enum takes takes;
} table[] = {
    {"show", WISH_SHOW, NOTHING},
    {"help", WISH_HELP, NOTHING},
    {"subscribe", WISH_SUBSCRIBE, NOTHING},
    {"join", WISH_SUBSCRIBE, NOTHING},
    {"digest", WISH_OPTION, NOTHING},
    {"nodigest", WISH_OPTION, NOTHING},
    {"nomail", WISH_OPTION, A_DATE},
    {"mail", WISH_OPTION, NOTHING},
    {"metoo", WISH_OPTION, NOTHING},
    {"nometoo", WISH_OPTION, NOTHING},
    {"dupes", WISH_OPTION, NOTHING},
    {"nodupes", WISH_OPTION, NOTHING},
    {"noalias", WISH_OPTION, AN_ADDRESS},
    {"name", WISH_NAME, ANY_TEXT},
    {"address", WISH_ADDRESS, AN_ADDRESS},
    {"alias", WISH_ALIAS, AN_ADDRESS},
    {"index", WISH_INDEX, MAYBE_A_NUMBER},
    {"get", WISH_GET, A_NUMBER},
    {"export", WISH_EXPORT, NOTHING},
    {"forget", WISH_FORGET, NOTHING},
    {"unsubscribe", WISH_UNSUBSCRIBE, NOTHING},
    {"leave", WISH_UNSUBSCRIBE, NOTHING},
};

enum { MOST_WISHES = 20, MOST_LINES = 200 };

/* "No digest", "digests" and Mailman's "set digest off" will do as well. */
static const struct known *take_word(struct slice *line)
{
    struct slice word = answer_word(line);
    if (slice_is_nocase(word, "set"))
        word = answer_word(line);
    if (slice_is_nocase(word, "delivery"))
        word = SLICE("mail");
    if (slice_among_nocase(*line, "on off")) {
        bool is_off = slice_is_nocase(slice_word(line), "off");
        if (is_off && !slice_skip_nocase(&word, "no"))
            word = slice_of(text_format("no%.*s", SLICE_ARG(word)));
    }
    if (slice_is_nocase(word, "no"))
        word = slice_of(text_format("no%s", text_string(answer_word(line))));
    if (slice_ends_nocase(word, "digests"))
        word.len--;
    for (size_t i = 0; i < COUNT(table); i++)
        if (slice_is_nocase(word, table[i].word))
            return &table[i];
    return NULL;
}

static bool is_only_politeness(struct slice rest)
{
    while (rest.len)
        if (!slice_among_nocase(answer_word(&rest), "me please thanks mich bitte danke"))
            return false;
    return true;
}

/* "Name change", "Name is wrong, please fix". */
static bool is_about_a_name(struct slice rest)
{
    bool asks = slice_find_char(rest, '?');
    while (rest.len && !asks)
        asks = slice_among_nocase(answer_word(&rest),
                                  "change changed is was has wrong please ist falsch ändern bitte");
    return asks;
}

/* Unlike "Get Outlook for iOS", this was meant as a command. */
static bool looks_typed_for_us(struct slice line)
{
    bool is_lower = char_in(*line.s, LOWER);
    for (int i = 0; i < 4; i++)
        slice_word(&line);
    return is_lower && !line.len;
}

static void read_date(struct wish *wish, struct slice rest)
{
    struct slice after = rest;
    if (slice_among_nocase(slice_word(&after), "until till to bis"))
        rest = after;
    wish->problem = date_read(slice_trim_end(rest, ".!"), &wish->argument);
    if (!wish->problem && strcmp(wish->argument, date_today()) <= 0)
        wish->problem = "date-past";
}

/* Returns false if the line is only a sentence that starts with the word. */
static bool read_argument(struct wish *wish, enum takes takes, struct slice rest,
                          const char *author)
{
    struct slice bare = slice_trim_end(rest, ".!");
    struct person person = {"", ""};
    bool has_at = slice_find_char(rest, '@'), is_bare = is_only_politeness(rest);
    switch (takes) {
    case NOTHING:
        if (has_at && (address_parse(bare, &person) ||
                       !address_equal(slice_of(person.address), slice_of(author))))
            wish->problem = "only-yourself";
        return is_bare || *person.address;
    case A_DATE:
        if (!is_bare)
            read_date(wish, rest);
        return true;
    case AN_ADDRESS:
        wish->problem = address_parse(punctuation_restore_arguments(bare), &person);
        wish->argument = person.address;
        return has_at || !rest.len;
    case A_NUMBER:
    case MAYBE_A_NUMBER:
        wish->argument = is_bare ? "" : text_string(slice_from(bare, slice_starts(bare, "#")));
        wish->problem = is_bare && takes == A_NUMBER ? "get-needs-number" : NULL;
        return is_bare || slice_number(slice_of(wish->argument)) >= 0;
    case ANY_TEXT:
        if (slice_first(rest) != '"' && is_about_a_name(rest))
            return false;
        if (slice_first(rest) == '"' && slice_last(rest) == '"')
            rest = address_unquote(&rest);
        wish->argument = text_string(rest);
        if (!rest.len)
            wish->problem = "name-missing";
        else
            wish->problem = address_check_own_name(rest);
        return true;
    }
    return false;
}

static void add_wish(stralloc *wishes, struct slice line, const char *author)
{
    struct slice secret, rest = line;
    struct wish wish = {"newpassword", WISH_PASSWORD, .argument = ""};
    if (secret_is_new_password(line, &secret)) {
        wish.argument = text_string(secret);
        wish.problem = secret.len ? NULL : "password-unfit";
    } else if (slice_starts_nocase(line, "new password") ||
               slice_starts_nocase(line, "neues passwort")) {
        wish.problem = "new-password-spelling";
    } else {
        const struct known *known = line.len <= 2 * (size_t)LIMIT_NAME ? take_word(&rest) : NULL;
        /* "Name: Bob" is more likely part of a signature. */
        if (!known || (known->kind == WISH_NAME && slice_starts_nocase(line, "name:")))
            return;
        wish = (struct wish){known->word, known->kind, .argument = ""};
        bool fits = read_argument(&wish, known->takes, rest, author);
        if (!fits && !looks_typed_for_us(line))
            return;
        if (!fits)
            wish.problem = "not-understood";
    }
    if (wishes->len / sizeof wish < MOST_WISHES)
        text_add_item(wishes, wish);
}

/* "Mail: jo@example.com" may be part of a signature, and "help." the end of a wrapped sentence. */
static bool is_doubtful(const struct line *line, const struct line *prose_above)
{
    struct slice rest = line->text, secret;
    if (slice_among_nocase(slice_word(&rest), "mail: address:"))
        return slice_find_char(rest, '@');
    bool ends_its_sentence = char_in(slice_last(line->text), ".!?") && prose_above->text.len &&
                             !char_in(slice_last(prose_above->text), ".!?:");
    return ends_its_sentence && !line->after_blank && wrapping_suspected(prose_above, line) &&
           !secret_is_new_password(line->text, &secret);
}

const struct wish *wish_read(const struct message *message)
{
    struct person author = {"", ""};
    message_author(message, &author);
    stralloc wishes = {0}, doubtful = {0};
    struct lines lines = message->problem ? (struct lines){SLICE("")} : answer_lines(message);
    struct line line, prose = {0};
    for (int n = 0; n < MOST_LINES && answer_next(&lines, &line) && !slice_is(line.text, "--");
         n++) {
        size_t before = wishes.len;
        add_wish(is_doubtful(&line, &prose) ? &doubtful : &wishes, line.text, author.address);
        prose = wishes.len == before ? line : (struct line){0};
    }
    if (!wishes.len)
        add_wish(&wishes, lines_clean_one(slice_of(message_field(message, "Subject"))),
                 author.address);
    const struct wish *last_resort = text_keep_array(&doubtful, sizeof *last_resort);
    return wishes.len ? text_keep_array(&wishes, sizeof *last_resort) : last_resort;
}

struct wish wish_make(const char *word, struct slice argument)
{
    struct slice line = slice_of(word);
    const struct known *known = take_word(&line);
    if (!known)
        return (struct wish){"newpassword", WISH_PASSWORD, text_string(argument),
                             argument.len && utf8_is_plain(argument) ? NULL : "password-unfit"};
    struct wish wish = {known->word, known->kind, .argument = ""};
    if (known->kind == WISH_NAME && !argument.len)
        return wish;
    if (known->kind == WISH_NAME)
        argument = slice_of(compose_quoted(argument));
    if (!read_argument(&wish, known->takes, argument, ""))
        wish.problem = "address-no-at";
    return wish;
}

bool wish_has_secret(const struct wish *wishes)
{
    for (; wishes->word; wishes++)
        if (wishes->kind == WISH_PASSWORD)
            return true;
    return false;
}

bool wish_needs_proof(const struct wish *wishes)
{
    for (; wishes->word; wishes++)
        if (!wishes->problem && wishes->kind >= WISH_OPTION)
            return true;
    return false;
}

const char *wish_describe(const struct wish *wish)
{
    if (wish->problem || wish->kind == WISH_PASSWORD || !*wish->argument)
        return wish->word;
    return text_format("%s %s%s", wish->word, strcmp(wish->word, "nomail") ? "" : "until ",
                       wish->argument);
}

struct slice wish_describe_all(const struct wish *wishes)
{
    stralloc lines = {0};
    for (; wishes->word; wishes++)
        if (!wishes->problem)
            text_add_format(&lines, "    %s\n", wish_describe(wishes));
    return text_keep(&lines);
}
