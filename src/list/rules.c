/* Applying rules. Addresses and domains are looked up in a map, so there may be thousands. */

#include "list/rules.h"

#include <stdlib.h>

#include "base/address.h"
#include "base/charset.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/regex.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/header.h"
#include "mail/words.h"
#include "store/row.h"
#include "store/transaction.h"

enum { MOST_AUTHORS = 10, MOST_FIELDS = 2000 };

struct pattern {
    struct rule rule;
    struct regex *regex;
};

struct rules {
    stralloc text;
    struct map actions; /* from a key to the digit of its strictest action */
    stralloc patterns;  /* each a struct pattern */
};

struct slice rules_text(struct list *list)
{
    struct slice text;
    transaction_read(list->txn, RULES_NAME, &text);
    return text_unix_lines(charset_decode_file(text));
}

static enum rule_action action_for(const struct rules *rules, const char *key)
{
    struct slice digit;
    return map_get(&rules->actions, slice_of(key), &digit) ? (enum rule_action)slice_number(digit)
                                                           : RULE_NONE;
}

static void add(struct rules *rules, struct rule rule)
{
    if (rule.kind < RULE_AUTHOR_PATTERN) {
        const char *key = rule_key(&rule);
        if (rule.action > action_for(rules, key))
            map_set(&rules->actions, slice_of(key), (struct slice){&DIGITS[rule.action], 1});
        return;
    }
    const char *problem;
    struct pattern pattern = {rule, regex_compile(rule.pattern, true, &problem)};
    if (pattern.regex)
        text_add_item(&rules->patterns, pattern);
}

static const struct rules *rules_of(struct list *list)
{
    if (list->rules)
        return list->rules;
    list->rules = pool_alloc_lasting(sizeof *list->rules);
    text_add(&list->rules->text, rules_text(list));
    struct slice rest = text_view(&list->rules->text);
    size_t mark = pool_mark();
    for (struct slice line; row_next(&rest, &line); pool_release(mark)) {
        struct rule rule;
        if (!rule_read(line, &rule))
            add(list->rules, rule);
    }
    return list->rules;
}

static size_t count_patterns(const struct rules *rules)
{
    return rules->patterns.len / sizeof(struct pattern);
}

static const struct pattern *pattern_at(const struct rules *rules, size_t i)
{
    return (const struct pattern *)rules->patterns.s + i;
}

void rules_forget(struct list *list)
{
    struct rules *rules = list->rules;
    if (!rules)
        return;
    for (size_t i = 0; i < count_patterns(rules); i++)
        regex_free(pattern_at(rules, i)->regex);
    stralloc_free(&rules->patterns);
    stralloc_free(&rules->text);
    map_free(&rules->actions);
    free(rules);
    list->rules = NULL;
}

static void raise_to(struct rule_verdict *verdict, enum rule_action action, struct slice match)
{
    if (action > verdict->action)
        *verdict = (struct rule_verdict){
            action, text_format("%s %.*s", rule_action_name(action), SLICE_ARG(match))};
}

/* A pattern that is too hard to match lets nothing through, and loses nothing. */
static void try_pattern(struct rule_verdict *verdict, const struct pattern *pattern,
                        const char *subject)
{
    enum match match = regex_match(pattern->regex, slice_of(subject));
    if (match == MATCH_YES)
        raise_to(verdict, pattern->rule.action, pattern->rule.match);
    else if (match == MATCH_TOO_HARD && pattern->rule.action != RULE_ALLOW)
        raise_to(verdict, RULE_HOLD, pattern->rule.match);
}

static void try_address(struct rule_verdict *verdict, const struct rules *rules,
                        struct slice address)
{
    const char *key = address_canonical(address);
    const char *keys[] = {key, address_untagged(address), text_or_empty(strrchr(key, '@'))};
    for (size_t i = 0; i < COUNT(keys); i++)
        raise_to(verdict, action_for(rules, keys[i]), slice_of(keys[i]));

    /* Mail with no author must not slip past "hold /./". */
    const char *written = *key ? utf8_one_line(address) : "?";
    for (size_t i = 0; i < count_patterns(rules); i++) {
        const struct pattern *pattern = pattern_at(rules, i);
        if (pattern->rule.kind != RULE_AUTHOR_PATTERN)
            continue;
        try_pattern(verdict, pattern, written);
        if (*key && strcmp(keys[1], written) != 0)
            try_pattern(verdict, pattern, keys[1]);
    }
}

struct rule_verdict rules_for_address(struct list *list, const char *address)
{
    const struct rules *rules = rules_of(list);
    struct rule_verdict verdict = {0};
    if (rules->text.len)
        try_address(&verdict, rules, slice_of(address));
    return verdict;
}

static void try_authors(struct rule_verdict *verdict, const struct rules *rules,
                        const struct message *message)
{
    struct person author;
    if (message_author(message, &author)) {
        try_address(verdict, rules, slice_of(author.address));
        return;
    }
    try_address(verdict, rules, SLICE(""));
    struct slice header = message->header;
    int count = 0;
    for (struct field field; header_next(&header, &field);)
        while (slice_is_nocase(field.name, "From") && count++ < MOST_AUTHORS &&
               header_next_mailbox(&field.value, &author))
            try_address(verdict, rules, slice_of(author.address));
    if (verdict->action == RULE_ALLOW)
        verdict->action = RULE_NONE;
}

/* A file's name may be encoded in a way of its own (RFC 2231), so it is added as it reads. */
static const char *as_read(struct field field)
{
    const char *value = words_decode(field.value);
    if (!slice_starts_nocase(field.name, "Content-") || !slice_find(field.value, SLICE("name*")))
        return value;
    struct slice name = header_parameter(
        field.value, slice_is_nocase(field.name, "Content-Type") ? "name" : "filename");
    return text_format("%s; name=\"%s\"", value, utf8_one_line(name));
}

/* The fields that describe content are looked for in every part. */
static void try_fields(struct rule_verdict *verdict, const struct pattern *pattern,
                       const struct message *message)
{
    bool everywhere = slice_starts_nocase(pattern->rule.field, "Content-");
    int count = 0;
    for (const struct part *part = message->root; part;
         part = everywhere ? part->following : NULL) {
        struct slice header = part->header;
        for (struct field field;
             verdict->action < pattern->rule.action && header_next(&header, &field);) {
            if (!slice_equal_nocase(field.name, pattern->rule.field))
                continue;
            if (++count > MOST_FIELDS) {
                raise_to(verdict, RULE_HOLD, pattern->rule.match);
                return;
            }
            try_pattern(verdict, pattern, as_read(field));
        }
    }
}

struct rule_verdict rules_for_message(struct list *list, const struct message *message)
{
    const struct rules *rules = rules_of(list);
    struct rule_verdict verdict = {0};
    if (rules->text.len)
        try_authors(&verdict, rules, message);
    for (size_t i = 0; i < count_patterns(rules); i++)
        if (pattern_at(rules, i)->rule.kind == RULE_FIELD_PATTERN)
            try_fields(&verdict, pattern_at(rules, i), message);
    return verdict;
}
