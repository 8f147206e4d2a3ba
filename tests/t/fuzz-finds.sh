# What the fuzz targets have found, through the real programs.
# shellcheck shell=sh

test_a_change_counts_when_the_line_is_there_twice() {
    empty_list
    printf 'bob@example.org\tA\t\nbob@example.org\tA\t\n' >"$L/subscribers"
    ll-subchange --noadmin --nomail "$L" bob@example.org
    same 'bob@example.org|N|' "$(table)"
    same 2 "$(wc -l <"$L/subscribers")"
}

# Only clang's UBSan sees the fault: an offset was added to a null pointer.
test_an_import_needs_no_word_to_end_it() {
    empty_list
    printf '%s\n' 'local.a = 1' 'setconfig <<END' END 'local.b = 2' | ll-conf --import "$L"
    same '1 2' "$(value local.a) $(value local.b)"
}

# Mending reads the form feed as a space, so the search for what is left must do so too.
test_a_password_in_an_attachment_is_not_passed_on() {
    new_list
    printf 'password correct\fhorse battery\n' | message ada@example.org 'Content-Type: application/octet-stream' >mail
    exits 99 ll-auth --level 0 "$L" cat <mail
    has "$(said)" 'could not be taken out'
    lacks "$(said)" battery
}

test_a_name_that_looks_like_other_columns_reads_back() {
    empty_list
    printf 'cy@example.org\t-\tx;bob@example.org;N\n' >"$L/subscribers"
    ll-list --csv "$L" >saved
    : >"$L/subscribers"
    ll-subscribe --nowelcome "$L" <saved
    same 'cy@example.org|-|x;bob@example.org;N' "$(table)"
}
