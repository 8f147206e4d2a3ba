/* ll-list: print subscribers. */

#include "base/address.h"
#include "base/error.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "import/roster.h"
#include "list/open.h"
#include "list/subscriber.h"
#include "store/table.h"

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
    struct subscriber clean = *subscriber;
    subscriber_keep(&clean);
    output_add(out, subscriber_write(&clean));
}

typedef void printer(struct output *out, const struct subscriber *subscriber);

static void print_nothing(struct output *out, const struct subscriber *subscriber)
{
    (void)out;
    (void)subscriber;
}

static printer *choose_printer(const struct arguments *arguments)
{
    if (*arguments->options && arguments->options[2])
        program_misuse("give only one of --long, --csv and --count");
    if (program_option(arguments, "long"))
        return print_long;
    if (program_option(arguments, "csv"))
        return roster_write;
    return program_option(arguments, "count") ? print_nothing : print_address;
}

static size_t print_all(struct table *subscribers, printer *print)
{
    struct output *out = output_standard();
    struct table_cursor cursor = table_start(subscribers);
    size_t found = 0;
    size_t mark = pool_mark();
    for (struct subscriber one; subscriber_next(&cursor, &one); found++, pool_release(mark))
        print(out, &one);
    return found;
}

static size_t print_named(struct table *subscribers, const char **operand, printer *print)
{
    size_t found = 0;
    for (; *operand; operand++) {
        struct person person;
        struct subscriber one;
        if (address_parse(slice_of(*operand), &person)) {
            complain("%s: not a valid address; write it like bob@example.org", *operand);
        } else if (!subscriber_find(subscribers, slice_of(person.address), &one)) {
            complain("%s: not subscribed", *operand);
        } else {
            print(output_standard(), &one);
            found++;
        }
    }
    return found;
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    printer *print = choose_printer(&arguments);
    struct table *subscribers = list_open(arguments.operands[0])->subscribers;
    table_open(subscribers);
    if (print == roster_write)
        roster_write_header(output_standard());

    size_t asked = (size_t)arguments.count - 1;
    size_t found = asked ? print_named(subscribers, arguments.operands + 1, print)
                         : print_all(subscribers, print);
    if (print == print_nothing)
        output_print("%zu\n", found);
    program_exit(found < asked ? EXIT_REFUSED : 0);
}
