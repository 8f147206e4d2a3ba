/* ll-list: print subscribers. */

#include "base/pool.h"
#include "base/program.h"
#include "import/roster.h"
#include "list/subscriber.h"

static const struct program program = {
    .name = "ll-list",
    .usage = "[--long|--csv|--count] DIR [ADDRESS...]",
    .help = "Prints the subscribers' addresses: all, or those named.\n\n"
            "  --long   address, flags and name, between tabs\n"
            "  --csv    the same for a spreadsheet\n"
            "  --count  only how many they are\n",
    .options = "long csv count",
    .least = 1,
    .most = ANY_NUMBER,
};

static void print_address(struct output *out, const struct subscriber *subscriber)
{
    output_add_line(out, subscriber->address);
}

static void print_long(struct output *out, const struct subscriber *subscriber)
{
    struct subscriber clean = {subscriber->address, slice_of(subscriber_name(subscriber)),
                               subscriber->flags};
    output_add(out, row_write_subscriber(&clean));
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char *form = *arguments.options ? *arguments.options : "";
    if (*form && arguments.options[2])
        program_misuse("give only one of --long, --csv and --count");
    void (*print)(struct output *, const struct subscriber *) = !*form ? print_address
                                                                : !strcmp(form, "long") ? print_long
                                                                : !strcmp(form, "csv")
                                                                    ? roster_write
                                                                    : NULL;
    struct table table = table_of(list_open(arguments.operands[0]), TABLE_SUBSCRIBERS);
    struct table_cursor cursor = table_start(&table);
    struct output *out = output_standard();
    struct subscriber one;
    size_t found = 0, asked = (size_t)arguments.count - 1, mark = pool_mark();
    if (print == roster_write)
        roster_write_header(out);

    for (const char **operand = arguments.operands + 1; *operand; operand++) {
        struct person person;
        bool valid = !address_parse(slice_of(*operand), &person);
        if (!valid || !subscriber_find(&table, slice_of(person.address), &one))
            complain("%s: %s", *operand,
                     valid ? "not subscribed"
                           : "not a valid address; write it like bob@example.org");
        else if (found++, print)
            print(out, &one);
    }
    for (; !asked && subscriber_next(&cursor, &one); found++, pool_release(mark))
        if (print)
            print(out, &one);
    if (!print)
        output_print("%zu\n", found);
    program_exit(found < asked ? EXIT_REFUSED : 0);
}
