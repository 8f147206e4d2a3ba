# Large tables, which are amended where they lie.
# shellcheck shell=sh source=../faults/lib/jobs.sh

. "$TESTS/faults/lib/jobs.sh"

export LARGE=yes

# Rows of 33 bytes, so that some lie across the end of a block.
large_list() {
    empty_list
    seq -f 'member%05g@example.org	-	Jo Doe' 40000 >"$L/subscribers"
    ll-list --count "$L" >/dev/null
}

inodes() {
    stat -c %i "$L/subscribers" "$L/subscribers.cdb" | xargs
}

# is amended|rewritten COMMAND...
is() {
    _how=$1 _before=$(inodes) _index=$(stat -c %y "$L/subscribers.cdb") && shift
    "$@" >/dev/null
    ll-list --count "$L" >/dev/null
    if [ "$_how" = amended ]; then
        same "$_before $_index" "$(inodes) $(stat -c %y "$L/subscribers.cdb")"
    else
        [ "${_before% *}" != "$(stat -c %i "$L/subscribers")" ] || fail "amended: $*"
        same 0 "$(grep -c '^#gone#' "$L/subscribers")"
    fi
}

test_the_text_alone_has_each_change_and_the_index_stays() {
    large_list
    is amended ll-subscribe "$L" 'New <new@example.org>' other@example.org
    is amended ll-unsubscribe "$L" member00007@example.org other@example.org
    is amended ll-subchange --digest "$L" new@example.org 'Jo <member00008@example.org>'
    is amended ll-subchange "$L" 'Jo Roe <member00008@example.org>'
    is amended ll-subscribe "$L" member00007@example.org
    rows='member00008@example.org|D|Jo Roe new@example.org|D|New member00007@example.org|-|'
    same "$rows" "$(grep -E 'member0000[78]|new@|other@' "$L/subscribers" | tr '\t' '|' | xargs)"
    same "$rows" "$(table member00008@example.org new@example.org member00007@example.org)"
    same 40001 "$(ll-list --count "$L")"
    exits 1 ll-check "$L"
    same 'the list has no administrator' "$(said | grep -v fix:)"
}

test_what_an_amendment_cannot_do_safely_is_a_rewrite() {
    large_list
    is amended ll-unsubscribe "$L" member00001@example.org
    is rewritten ll-subchange "$L" 'A longer name <member00002@example.org>'
    same member00002@example.org "$(head -n 1 "$L/subscribers" | cut -f 1)"
    is rewritten ll-subchange --address=m@example.org "$L" member00003@example.org
    ln "$L/subscribers" snapshot
    is rewritten ll-unsubscribe "$L" member00004@example.org
    grep -q member00004 snapshot
    mv "$L/subscribers" shared && ln -s "$T/shared" "$L/subscribers"
    is rewritten ll-unsubscribe "$L" member00006@example.org
    grep -q member00006 shared
    head -c 1000000 snapshot | sed '$d' >"$L/subscribers"
    is rewritten ll-unsubscribe "$L" member00005@example.org
}

test_the_tail_and_the_blanks_are_bounded() {
    large_list
    seq -f one-%031g@example.org 1500 | is amended ll-subscribe --nowelcome "$L"
    seq -f two-%031g@example.org 1500 | is rewritten ll-subscribe --nowelcome "$L"
    large=$(wc -c <"$L/subscribers")
    seq -f 'member%05g@example.org' 6000 | xargs -n 50 ll-unsubscribe --nogoodbye "$L" >/dev/null
    same 37000 "$(ll-list --count "$L")"
    [ "$(grep '^#gone#' "$L/subscribers" | wc -c)" -lt $((large / 15)) ] || fail 'too many blanks'
}

test_erasure_leaves_nothing_in_the_text_or_the_index() {
    large_list
    is amended ll-unsubscribe --nogoodbye "$L" member00007@example.org
    is rewritten ll-forget "$L" member00007@example.org
    exits 1 grep -r member00007 "$L"
}

test_the_janitor_clears_the_remains_once_a_day() {
    large_list
    is amended ll-unsubscribe --nogoodbye "$L" member00007@example.org
    is rewritten ll-janitor "$L"
    exits 1 grep member00007 "$L/subscribers.cdb"
    is amended ll-unsubscribe --nogoodbye "$L" member00008@example.org
    is amended ll-janitor "$L"
}

test_a_hand_edit_is_noticed_after_an_amendment() {
    large_list
    is amended ll-subscribe "$L" new@example.org
    touch -r "$L/subscribers" date
    printf x | dd of="$L/subscribers" conv=notrunc status=none
    touch -r date "$L/subscribers"
    same 'xember00001@example.org|-|Jo Doe' "$(table xember00001@example.org)"
    is amended ll-unsubscribe "$L" new@example.org
    echo member00002@example.org >>"$L/subscribers"
    exits 1 ll-check "$L"
    has "$(said)" duplicate
    is amended ll-unsubscribe "$L" member00003@example.org
    echo nonsense >"$L/subscribers.cdb.seal"
    ll-unsubscribe "$L" member00002@example.org
    same 39998 "$(ll-list --count "$L")"
}

test_a_listing_that_is_under_way_is_of_one_moment() {
    large_list
    ll-list "$L" | {
        read -r _
        ll-unsubscribe "$L" member39990@example.org >/dev/null
        cat
    } >listing
    same '39999 member39990@example.org' "$(wc -l <listing) $(grep member39990 listing)"
    exits 1 ll-list "$L" member39990@example.org
}

# Any reader may have the old form of one block, and the new form of the next.
test_no_mixture_of_old_and_new_blocks_has_half_a_row() {
    large_list
    cp "$L/subscribers" old
    awk '{ from = at; at += length + 1; left = 1024 - from % 1024 } left < 33 && left > 5 && NR < 9000 { print $1 }' old >straddling
    is amended ll-unsubscribe --nogoodbye "$L" <straddling
    seq -f 'Jo Doe <member9%04g@example.org>' 500 | is amended ll-subscribe --nowelcome "$L"
    python - old "$L/subscribers" <<'END'
import re, sys
old, new = (open(name, 'rb').read() for name in sys.argv[1:])
for cut in [*range(0, 300000, 1024), *range(len(old) // 1024 * 1024, len(new), 1024)]:
    for text in (old[:cut] + new[cut:], new[:cut] + old[cut:]) if cut < len(old) else (new[:cut],):
        line = text[text.rfind(b'\n', 0, cut) + 1:].split(b'\n')[0]
        assert re.fullmatch(rb'|#.*|member\d{5}@example.org\t-\tJo Doe', line), (cut, line)
END
    exits 1 grep -Ff straddling "$L/subscribers"
}

test_rows_that_a_power_cut_has_torn_are_mended() {
    # shellcheck disable=SC2016 # crash_and_edit expands this
    crash_and_edit open 'printf "carol@exa\0\0\0" >>subscribers
        printf "%8s" "" | dd of=subscribers bs=1 seek=$(($(head -n 1 subscribers | wc -c) + 10)) conv=notrunc status=none'
    deliver admin <"$T/message"
    commands_are_done
    same 2 "$(grep -avc '^# 0' "$L/subscribers")"
}

test_large_and_small_tables_behave_alike() {
    for L in "$T/small" "$T/large"; do
        LARGE=
        new_list
    done
    cp "$T/small/credentials" "$L"
    enlarge "$L/subscribers" "$L/credentials"
    python "$TESTS/helpers/twins.py" "$T/small" "$L"
}
