/* The pickle machine, without the operations that do anything. */

#include "import/pickle.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"

static const struct pickled nothing = {.string = {"", 0}};

struct machine {
    struct slice rest;
    stralloc stack; /* of pointers to values; NULL is a mark */
    struct map memo;
    bool is_broken;
};

static void push(struct machine *machine, const struct pickled *value)
{
    text_add(&machine->stack, (struct slice){(const char *)&value, sizeof(void *)});
}

static struct pickled *push_new(struct machine *machine, struct pickled value)
{
    struct pickled *kept = pool_alloc(sizeof *kept);
    *kept = value;
    if (!kept->string.s)
        kept->string = SLICE("");
    push(machine, kept);
    return kept;
}

static size_t depth(const struct machine *machine)
{
    return machine->stack.len / sizeof(void *);
}

static struct pickled *value_at(const struct machine *machine, size_t place)
{
    return machine->stack.s ? ((struct pickled **)machine->stack.s)[place] : NULL;
}

/* How many values lie above the last mark. */
static size_t marked(const struct machine *machine)
{
    size_t count = 0;
    while (count < depth(machine) && value_at(machine, depth(machine) - count - 1))
        count++;
    return count;
}

/* Takes so many values off the stack, and a mark below them if that is asked for. */
static struct pickled take(struct machine *machine, size_t count, bool with_mark)
{
    struct pickled list = {.kind = PICKLED_LIST};
    machine->is_broken |= count + with_mark > depth(machine);
    for (size_t i = count; i && !machine->is_broken; i--) {
        struct pickled_item *item = pool_alloc(sizeof *item);
        machine->is_broken = !(item->value = value_at(machine, depth(machine) - i));
        *(list.last ? &list.last->next : &list.first) = item;
        list.last = item;
    }
    if (!machine->is_broken)
        machine->stack.len -= (count + with_mark) * sizeof(void *);
    return list;
}

static struct pickled *top(struct machine *machine)
{
    machine->is_broken |= !depth(machine) || !value_at(machine, depth(machine) - 1);
    return machine->is_broken ? push_new(machine, nothing) : value_at(machine, depth(machine) - 1);
}

static void extend(struct machine *machine, struct pickled more)
{
    struct pickled *whole = top(machine);
    if (!more.first)
        return;
    *(whole->last ? &whole->last->next : &whole->first) = more.first;
    whole->last = more.last;
}

static struct slice take_bytes(struct machine *machine, uint64_t count)
{
    struct slice bytes = slice_upto(machine->rest, count);
    machine->is_broken |= bytes.len < count;
    machine->rest = slice_from(machine->rest, count);
    return bytes;
}

static uint64_t take_number(struct machine *machine, size_t size)
{
    struct slice bytes = take_bytes(machine, size);
    uint64_t number = 0;
    while (bytes.len)
        number = number << 8 | (unsigned char)bytes.s[--bytes.len];
    return number;
}

static struct slice take_line(struct machine *machine)
{
    return slice_cut(&machine->rest, '\n');
}

static uint32_t take_hex(struct slice *text, size_t digits)
{
    uint32_t c = (uint32_t)strtoul(text_string(slice_upto(*text, digits)), NULL, 16);
    *text = slice_from(*text, digits);
    return c;
}

/* Protocol 0 has strings as Python prints them, and unicode as Latin-1 with \u escapes. */
static struct slice unescaped(struct slice text, bool is_unicode)
{
    stralloc out = {0};
    while (text.len) {
        if (is_unicode && (slice_skip(&text, "\\u") || slice_skip(&text, "\\U"))) {
            utf8_add(&out, take_hex(&text, text.s[-1] == 'u' ? 4 : 8));
        } else if (!is_unicode && slice_skip(&text, "\\x")) {
            text_add_char(&out, (char)take_hex(&text, 2));
        } else {
            bool is_escape = !is_unicode && text.len > 1 && slice_skip(&text, "\\");
            const char *letters = "nrt",
                       *letter = is_escape && *text.s ? strchr(letters, *text.s) : NULL;
            if (is_unicode)
                utf8_add(&out, (unsigned char)*text.s);
            else
                text_add_char(&out, letter ? "\n\r\t"[letter - letters] : *text.s);
            text = slice_from(text, 1);
        }
    }
    return text_keep(&out);
}

static void push_number(struct machine *machine, int64_t number)
{
    push_new(machine, (struct pickled){PICKLED_NUMBER, .number = number});
}

static void push_string(struct machine *machine, struct slice string)
{
    push_new(machine, (struct pickled){PICKLED_STRING, .string = slice_of(text_string(string))});
}

static bool do_scalar(struct machine *machine, unsigned char code)
{
    if (code == 'I' || code == 'L') {
        push_number(machine, strtoll(text_string(take_line(machine)), NULL, 10));
    } else if (code == 'J') {
        push_number(machine, (int32_t)take_number(machine, 4));
    } else if (code == 'K' || code == 'M') {
        push_number(machine, (int64_t)take_number(machine, code == 'K' ? 1 : 2));
    } else if (code == 0x88 || code == 0x89) {
        push_number(machine, code == 0x88);
    } else if (code == 0x8a) {
        push_number(machine, (int64_t)(take_number(machine, take_number(machine, 1)) & INT64_MAX));
    } else if (code == 'T' || code == 'X' || code == 'U') {
        push_string(machine, take_bytes(machine, take_number(machine, code == 'U' ? 1 : 4)));
    } else if (code == 'S') {
        struct slice line = take_line(machine);
        push_string(machine, unescaped(slice_from(slice_upto(line, line.len - 1), 1), false));
    } else if (code == 'V') {
        push_string(machine, unescaped(take_line(machine), true));
    } else if (code == 'N' || code == 'F' || code == 'G') {
        if (code == 'F')
            take_line(machine);
        if (code == 'G')
            take_bytes(machine, 8);
        push_new(machine, nothing);
    } else {
        return false;
    }
    return true;
}

static bool do_container(struct machine *machine, unsigned char code)
{
    if (code == '(') {
        push(machine, NULL);
    } else if (char_in((char)code, "])}ltd")) {
        bool has_mark = char_in((char)code, "ltd");
        struct pickled *new =
            push_new(machine, take(machine, has_mark ? marked(machine) : 0, has_mark));
        new->kind = code == '}' || code == 'd' ? PICKLED_DICT : PICKLED_LIST;
    } else if (code >= 0x85 && code <= 0x87) {
        push_new(machine, take(machine, code - 0x84U, false));
    } else if (code == 'a' || code == 's') {
        extend(machine, take(machine, code == 'a' ? 1 : 2, false));
    } else if (code == 'e' || code == 'u') {
        extend(machine, take(machine, marked(machine), true));
    } else {
        return false;
    }
    return true;
}

static bool do_memo(struct machine *machine, unsigned char code)
{
    if (!char_in((char)code, "pqrghj"))
        return false;
    uint64_t place = code == 'p' || code == 'g'
                         ? (uint64_t)slice_number(take_line(machine))
                         : take_number(machine, code == 'q' || code == 'h' ? 1 : 4);
    struct slice key = {(const char *)&place, sizeof place}, pointer;
    if (char_in((char)code, "pqr")) {
        struct pickled *value = top(machine);
        map_set(&machine->memo, key, (struct slice){(const char *)&value, sizeof(void *)});
    } else if (map_get(&machine->memo, key, &pointer)) {
        text_add(&machine->stack, pointer);
    } else {
        return false;
    }
    return true;
}

/* Classes, calls and instances. Their arguments are dropped. */
static bool do_object(struct machine *machine, unsigned char code)
{
    if (code == 'c' || code == 'i') {
        take_line(machine);
        take_line(machine);
    }
    if (code == 'i' || code == 'o' || code == '1')
        take(machine, marked(machine), true);
    else if (code == 'R' || code == 0x81 || code == 'b' || code == '0')
        take(machine, code == 'b' || code == '0' ? 1 : 2, false);
    else if (code == 0x80)
        return take_number(machine, 1) <= 2;
    else if (code != 'c')
        return false;
    if (!char_in((char)code, "b01"))
        push_new(machine, nothing);
    return true;
}

const struct pickled *pickle_read(struct slice bytes)
{
    struct machine machine = {.rest = bytes};
    for (unsigned char code;
         (code = (unsigned char)take_number(&machine, 1)) != '.' && !machine.is_broken;)
        if (!do_scalar(&machine, code) && !do_container(&machine, code) &&
            !do_memo(&machine, code) && !do_object(&machine, code))
            machine.is_broken = true;
    const struct pickled *result = top(&machine);
    stralloc_free(&machine.stack);
    map_free(&machine.memo);
    return machine.is_broken ? NULL : result;
}

const struct pickled *pickle_get(const struct pickled *dict, const char *key)
{
    for (const struct pickled_item *item = dict->first; item && item->next; item = item->next->next)
        if (slice_is(item->value->string, key))
            return item->next->value;
    return &nothing;
}

const struct pickled *pickle_at(const struct pickled *list, size_t place)
{
    const struct pickled_item *item = list->first;
    for (; item && place; place--)
        item = item->next;
    return item ? item->value : &nothing;
}
