/* Guessing which words of a text are a password. */

#include "auth/slips.h"

#include "base/limit.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "mail/body.h"
#include "typed/lines.h"
#include "typed/punctuation.h"

/* In the order in which they are tried. */
enum rank { AFTER_KEYWORD, ALONE, PART_OF_A_LINE, AFTER_COMMON_WORD, RANKS };

enum { SHORTEST = 4, LONGEST = 128, MOST_WORDS = 8, LINES_AT_EACH_END = 3, MOST_TEXT = 1 << 20 };

static const char keywords[] = "password passwort passphrase passcode passwd pwd pw kennwort";
static const char common_words[] = "pass secret approve approved"; /* keywords at a line's start */
#define SEPARATORS " :=->*,;."
#define QUOTES "\"'`*<>()[]"

struct slips {
    struct map ranked[RANKS];
    bool is_unlikely; /* what is being added follows a common word in a sentence */
};

static void add(struct slips *slips, enum rank rank, struct slice guess)
{
    if (slips->is_unlikely)
        rank = AFTER_COMMON_WORD;
    if (guess.len >= SHORTEST && guess.len <= LONGEST && slips->ranked[rank].count < MOST_SLIPS)
        map_set(&slips->ranked[rank], guess, SLICE(""));
}

/* A thumb types two spaces, and a phone puts a space and a capital after a full stop. */
static struct slice without_added_spaces(struct slice guess)
{
    stralloc out = {0};
    for (size_t i = 0; i < guess.len; i++) {
        char before = slice_last(text_view(&out));
        if (guess.s[i] == ' ' && char_in(before, " .,!?"))
            continue;
        bool starts_sentence = i && guess.s[i - 1] == ' ' && char_in(before, ".!?");
        text_add_char(&out, starts_sentence ? char_lower(guess.s[i]) : guess.s[i]);
    }
    return text_keep(&out);
}

/* A phone starts a line with a capital and ends it with a full stop, and people add quotes. */
static void add_spellings(struct slips *slips, enum rank rank, struct slice guess)
{
    guess = slice_trim(guess);
    if (guess.len > LONGEST)
        return;
    struct slice bare =
        slice_trim_end(slice_from(guess, slice_span(guess, QUOTES)), QUOTES ".,;!?");
    add(slips, rank, bare);
    add(slips, rank, guess);
    if (char_in(slice_first(bare), UPPER))
        add(slips, rank,
            slice_of(text_format("%c%.*s", char_lower(*bare.s), SLICE_ARG(slice_from(bare, 1)))));
    if (rank == AFTER_KEYWORD) {
        add(slips, rank, slice_of(text_lower(bare)));
        add(slips, rank, without_added_spaces(bare));
    }
    if (rank == AFTER_KEYWORD && char_in(slice_first(bare), LOWER))
        add(slips, rank,
            slice_of(text_format("%c%.*s", UPPER[*bare.s - 'a'], SLICE_ARG(slice_from(bare, 1)))));
    add(slips, PART_OF_A_LINE, slice_trim_end(guess, ".")); /* its own "!" may come before that */
}

static struct slice joined(struct slice first, struct slice second)
{
    return slice_of(text_format("%.*s %.*s", SLICE_ARG(slice_upto(first, LONGEST)),
                                SLICE_ARG(slice_upto(second, LONGEST))));
}

/* The line may have been wrapped inside the password, or go on after it. */
static void add_following(struct slips *slips, struct slice rest, struct slice next)
{
    add_spellings(slips, AFTER_KEYWORD, rest);
    struct slice longer = joined(rest, next);
    struct slice left = longer;
    for (int words = 0; words < MOST_WORDS && slice_word(&left).len; words++)
        add_spellings(slips, PART_OF_A_LINE, slice_between(longer.s, left.s));
}

static void after_keyword(struct slips *slips, struct slice rest, struct slice next,
                          struct slice after_next)
{
    if (rest.len && *rest.s != ' ') /* what looks like a separator may be its first character */
        add(slips, PART_OF_A_LINE, rest);
    rest = slice_from(rest, slice_span(rest, SEPARATORS));
    struct slice said = rest;
    for (int words = 0; words < 4 && said.len; words++) /* "for the list is" */
        if (slice_among_nocase(slice_trim_end(slice_word(&said), ":"), "is ist lautet")) {
            add_spellings(slips, PART_OF_A_LINE, rest);
            rest = slice_from(said, slice_span(said, SEPARATORS));
            break;
        }
    if (rest.len)
        add_following(slips, rest, next);
    else
        add_following(slips, next, after_next);
    if (slice_last(rest) == ':')
        add_spellings(slips, AFTER_KEYWORD, next);
}

/* The length of the keyword that the text starts with, or 0. */
static size_t keyword_length(struct slice text)
{
    if (slice_starts_nocase(text, "pass word") || slice_starts_nocase(text, "pass-word"))
        return strlen("pass word");
    struct slice word = slice_upto(text, slice_span(text, LETTERS));
    if (slice_among_nocase(word, keywords) || slice_among_nocase(word, common_words))
        return word.len;
    if (word.len >= 6 && word.len <= 9 && slice_distance(word, SLICE("password")) <= 2 &&
        !slice_starts_nocase(word, "password"))
        return word.len;
    return slice_starts_nocase(word, "password") ? strlen("password") : 0;
}

/* "SECRET is my password" */
static void before_keyword(struct slips *slips, struct slice start)
{
    for (struct slice rest = slice_upto(start, 2 * (size_t)LONGEST), word;
         (word = slice_word(&rest)).len;)
        if (slice_among_nocase(word, "is ist"))
            add_spellings(slips, AFTER_KEYWORD, slice_between(start.s, word.s));
}

static void find_keywords(struct slips *slips, struct slice line, struct slice next,
                          struct slice after_next)
{
    for (struct slice rest = line; rest.len;) {
        rest = slice_from(rest, slice_span_not(rest, LETTERS));
        size_t length = char_in(char_lower(slice_first(rest)), "apks") ? keyword_length(rest) : 0;
        if (length) {
            slips->is_unlikely =
                rest.s > line.s && slice_among_nocase(slice_upto(rest, length), common_words);
            before_keyword(slips, slice_between(line.s, rest.s));
            after_keyword(slips, slice_from(rest, length), next, after_next);
            slips->is_unlikely = false;
        }
        rest = slice_from(rest, slice_span(rest, LETTERS));
    }
}

static size_t count_words(struct slice line)
{
    size_t count = 0;
    while (slice_word(&line).len)
        count++;
    return count;
}

static void add_alone(struct slips *slips, struct slice line)
{
    if (count_words(slice_upto(line, 2 * (size_t)LONGEST)) <= MOST_WORDS &&
        !slice_find_char(line, '>'))
        add_spellings(slips, ALONE, line);
    struct slice first = slice_word(&line); /* a command may follow it */
    if (slice_span_not(first, DIGITS) < first.len && !slice_find_char(first, '>'))
        add_spellings(slips, ALONE, first);
}

static struct slice peek(struct lines *lines)
{
    struct line line;
    return lines_next(lines, &line) ? punctuation_to_ascii(slice_upto(line.text, LIMIT_NAME))
                                    : SLICE("");
}

static bool is_near_the_end(struct lines rest)
{
    struct line line;
    for (int i = 0; i < LINES_AT_EACH_END; i++)
        if (!lines_next(&rest, &line) || line.origin != LINE_TYPED || slice_is(line.text, "--"))
            return true;
    return false;
}

static void collect_from(struct slips *slips, struct slice text, bool is_own)
{
    struct lines lines =
        lines_from_mail(text_replace(slice_upto(text, MOST_TEXT), SLICE("："), SLICE(":")));
    size_t typed = 0;
    size_t mark = pool_mark();
    for (struct line line;
         lines_next(&lines, &line) && slips->ranked[AFTER_KEYWORD].count < MOST_SLIPS;
         pool_release(mark)) {
        struct lines ahead = lines;
        struct slice next = peek(&ahead);
        struct slice plain = punctuation_to_ascii(line.text);
        find_keywords(slips, plain, next, peek(&ahead));
        if (is_own && line.origin == LINE_TYPED &&
            (typed++ < LINES_AT_EACH_END || is_near_the_end(lines)))
            add_alone(slips, plain);
    }
}

/* In attachments and enclosed messages, only what a keyword announces. */
static void collect_from_enclosures(struct slips *slips, const struct message *message)
{
    size_t room = MOST_TEXT, mark = pool_mark();
    bool is_enclosed = false;
    for (const struct part *part = message->root; part && room;
         part = part->following, pool_release(mark)) {
        is_enclosed |= part_is(part, "message/");
        if (!part_is_text(part) || (!is_enclosed && !part_is_attachment(part)))
            continue;
        struct slice text = slice_upto(body_leaf_text(part), room);
        collect_from(slips, text, false);
        room -= text.len;
    }
}

/* Without "Re:", "Fwd:" and a "[prefix]". */
static struct slice bare_subject(struct slice subject)
{
    for (struct slice rest = subject, word; (word = slice_word(&rest)).len && rest.len;
         subject = rest)
        if (!slice_among_nocase(word, "Re: AW: Fwd: Fw: WG:") &&
            (*word.s != '[' || slice_last(word) != ']'))
            break;
    return subject;
}

bool slips_collect(const struct message *message, struct map *guesses)
{
    struct slips slips = {0};
    struct slice subject = bare_subject(slice_of(message_field(message, "Subject")));
    /* Together, for whoever typed the keyword in the subject and the password below. */
    struct slice body = slice_upto(body_as_typed(message->root), MOST_TEXT);
    collect_from(&slips, slice_of(text_format("%s\n%.*s", subject.s, SLICE_ARG(body))), true);
    collect_from_enclosures(&slips, message);

    bool is_announced = slips.ranked[AFTER_KEYWORD].count;
    for (enum rank rank = 0; rank < RANKS; rank++) {
        /* Each rank leaves room for those after it. */
        size_t most = rank >= PART_OF_A_LINE ? MOST_SLIPS : guesses->count + MOST_SLIPS / 3;
        for (size_t i = 0; i < slips.ranked[rank].count && guesses->count < most; i++)
            map_set(guesses, map_key(&slips.ranked[rank], i), SLICE(""));
        map_free(&slips.ranked[rank]);
    }
    return is_announced;
}
