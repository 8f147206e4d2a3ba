/* Fuzzes the tables: their rows, their index, and writing them back with changes. */

#include "harness.h"

#include "list/credential.h"
#include "list/flags.h"
#include "list/subscriber.h"
#include "store/cursor.h"
#include "store/rewrite.h"
#include "store/row.h"

#define NEWCOMER SLICE("newcomer@example.net")

static const struct table_type subscribers = {"subscribers", true, .check = subscriber_check};
static const struct table_type credentials = {"credentials", false, .check = credential_check};

static struct table open_in_memory(const struct table_type *type, struct slice text)
{
    struct table table = table_of(NULL, type);
    table.source.text = text;
    table.open = true;
    index_build(&table.index, NULL, &table.source);
    return table;
}

static void let_go(struct table *table)
{
    index_close(&table->index);
    map_free(&table->changes);
}

static struct table written_anew(struct table *table)
{
    struct output out = memory_open();
    rewrite_table(table, &out);
    return open_in_memory(table->source.type, memory_finish(&out));
}

static size_t count_rows(struct table *table)
{
    size_t count = 0;
    struct slice row;
    for (struct table_cursor cursor = table_start(table); table_next(&cursor, &row);)
        count++;
    return count;
}

/* Of every three subscribers, the first leaves and the second has a flag changed. */
static void change_subscribers(struct table *table, struct table *before)
{
    struct subscriber one;
    struct table_cursor cursor = table_start(before);
    for (size_t i = 0; subscriber_next(&cursor, &one); i++) {
        assert(subscriber_find(table, one.address, &one) && is_one_line(one.name));
        one.flags ^= FLAG_NOMAIL;
        one.name = slice_trim(one.name);
        if (i % 3 == 0)
            table_put(table, one.address, SLICE(""));
        if (i % 3 == 1)
            subscriber_store(table, &one);
    }
    subscriber_store(table, &(struct subscriber){NEWCOMER, SLICE("DAN"), 0});
}

static void change_credentials(struct table *table, struct table *before)
{
    struct slice row;
    struct table_cursor cursor = table_start(before);
    for (size_t i = 0; i < 20 && table_next(&cursor, &row); i++)
        credential_store(table, row_address(row), i % 2 ? "skey" : "password",
                         i % 3 ? SLICE("data") : SLICE(""));
    credential_store(table, NEWCOMER, "gpg", SLICE("one\ntwo"));
}

static void check_subscriber(struct table *meant, struct table *written, struct slice address)
{
    struct subscriber a, b;
    bool stays = subscriber_find(meant, address, &a);
    assert(stays == subscriber_find(written, address, &b));
    assert(!stays || (a.flags == b.flags && slice_equal(a.name, b.name)));
}

/* The file that is written says what the table in memory said. */
static void check_table(const struct table_type *type, struct slice text)
{
    struct table before = open_in_memory(type, text), table = open_in_memory(type, text);
    (type == &subscribers ? change_subscribers : change_credentials)(&table, &before);
    struct table after = written_anew(&table);
    assert(table_get(&after, NEWCOMER).len);
    assert(type != &subscribers || count_rows(&after) == count_rows(&table));
    struct slice row;
    for (struct table_cursor cursor = table_start(&before); table_next(&cursor, &row);) {
        struct slice address = row_address(row);
        if (type == &subscribers)
            check_subscriber(&table, &after, address);
        else
            assert(!credential_data(&table, address, "password").len ==
                   !credential_data(&after, address, "password").len);
    }
    let_go(&before);
    let_go(&table);
    let_go(&after);
}

void fuzz_one(struct slice input)
{
    check_table(&subscribers, input);
    check_table(&credentials, input);
}
