/* Fuzzes the reading of addresses, as people type them and as headers hold them. */

#include "harness.h"

#include "mail/compose.h"
#include "mail/header.h"
#include "send/verp.h"

static void check_address(struct slice address)
{
    struct slice key = slice_of(address_canonical(address)), wire = address_ascii(address);
    assert(key.len && key.len <= LIMIT_ADDRESS && address.len <= LIMIT_ADDRESS);
    assert(slice_equal(slice_of(address_canonical(key)), key));
    assert(slice_is_ascii(wire) && address_equal(wire, address));
    assert(is_one_line(address) && slice_span_not(address, " <>\",;\\") == address.len);

    struct slice sender = slice_of(verp_sender(SLICE("list-return-7@example.com"), wire));
    assert(address_is_valid(sender) && address_local(sender).len <= LIMIT_LOCAL_PART);
}

/* Whatever the name, the field that is written has one mailbox, and it is this one. */
static void check_field(struct person person)
{
    stralloc mail = {0};
    compose_mailbox_field(&mail, "To", person);
    struct slice written = text_keep(&mail);
    struct field field;
    struct person read;
    assert(slice_is_ascii(written) && header_next(&written, &field) && !written.len);
    assert(header_next_mailbox(&field.value, &read) && !field.value.len);
    assert(address_equal(slice_of(read.address), slice_of(person.address)));
}

void fuzz_one(struct slice input)
{
    struct person person;
    if (!address_parse(input, &person)) {
        assert(!address_check_name(slice_of(person.name)));
        check_address(slice_of(person.address));
        check_field(person);
    }
    for (struct slice rest = input; header_next_mailbox(&rest, &person);) {
        assert(is_one_line(slice_of(person.address)) && is_one_line(slice_of(person.name)));
        if (address_is_valid(slice_of(person.address)))
            check_field(person);
    }
    verp_recipient(input);
}
