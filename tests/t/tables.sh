# Tables, their indexes, and files that were edited by hand.
# shellcheck shell=sh

test_hand_edits_take_effect_at_once() {
    new_list
    ll-list "$L" >/dev/null
    [ -s "$L/subscribers.cdb" ] || fail 'there is no index to go stale'
    echo cy@example.org >>"$L/subscribers"
    echo de >"$L/config/list.language"
    admin who
    has "$(reply)" Ergebnisse cy@example.org
}

test_an_edit_that_keeps_size_and_time_is_noticed() {
    new_list
    ll-subscribe "$L" cy@example.org
    touch -r "$L/subscribers" stamp
    sed s/bob/rob/ "$L/subscribers" >edited && cat edited >"$L/subscribers"
    touch -r stamp "$L/subscribers"
    same rob@example.org "$(ll-list "$L" rob@example.org)"
}

test_a_missing_or_damaged_index_is_rebuilt() {
    new_list
    index=$L/subscribers.cdb
    for damage in "rm $index" "truncate -s 2100 $index" "truncate -s 0 $index" "cp $L/credentials.cdb $index" \
        "dd if=/dev/zero of=$index bs=2048 count=1 conv=notrunc" "dd if=/dev/urandom of=$index bs=1 seek=2050 count=40 conv=notrunc"; do
        ll-credential "$L" ada@example.org >/dev/null
        cp "$index" good
        $damage 2>/dev/null
        same ada@example.org "$(ll-list "$L" ada@example.org)"
        cmp good "$index"
    done
}

test_look_ups_use_the_index_and_leave_it_alone() {
    new_list
    ll-subscribe "$L" cy@example.org
    before=$(stat -c '%i %y' "$L/subscribers.cdb")
    admin who
    same "$before" "$(stat -c '%i %y' "$L/subscribers.cdb")"
    grep -qa cy@example.org "$L/subscribers.cdb"

    # With a key spoilt behind its back, a look-up misses the row that a walk still finds.
    sed 's/cy@example/cx@example/' "$L/subscribers.cdb" >spoilt
    touch -r "$L/subscribers.cdb" spoilt
    mv spoilt "$L/subscribers.cdb"
    exits 1 ll-list "$L" cy@example.org
    has "$(ll-list "$L")" cy@example.org
}

test_reading_works_while_a_backup_holds_the_lock() {
    new_list
    same 2 "$(flock "$L/lock" ll-list --count "$L")"
    [ ! -e "$L/subscribers.cdb" ]
}

test_many_changes_rewrite_a_table_once() {
    new_list
    { echo "$PASSWORD" && seq -f 'subscribe --nowelcome u%g@example.org' 50; } | message ada@example.org >mail
    ASAN_OPTIONS=detect_leaks=0 strace -f -o trace -e trace=/rename ll-incoming "$L" a@example.org list-admin@example.com <mail
    same 1 "$(grep -c '/subscribers"' trace)"
    same 52 "$(ll-list --count "$L")"
}

test_comments_order_and_odd_lines_survive() {
    empty_list
    printf '# the board\nz@example.org\n\n  # retired\nwhat is this\nm@example.org\tX\tMo\nk@example.org - Kay\na@example.org' >"$L/subscribers"
    chmod 640 "$L/subscribers"
    exits 0 ll-subchange --digest "$L" z@example.org
    has "$(said)" "$L/subscribers:5: " "$L/subscribers:6: the second column"
    ll-unsubscribe "$L" k@example.org
    ll-subscribe "$L" b@example.org
    same "$(printf '# the board\nz@example.org\tD\t\n\n  # retired\nwhat is this\nm@example.org\tX\tMo\na@example.org\nb@example.org\t-\t')" "$(cat "$L/subscribers")"
    same 'z@example.org|D| a@example.org|-| b@example.org|-|' "$(table)"
    same 640 "$(stat -c %a "$L/subscribers")"
}

test_a_name_is_never_read_as_flags() {
    empty_list
    while IFS='|' read -r line expected; do
        printf 'x@example.org%b\n' "$line" >"$L/subscribers"
        same "x@example.org|${expected%|}" "$(table | sed 's/|$//')"
    done <<'END'
 Ada|-|Ada
 DAN SMITH|-|DAN SMITH
\tDAN SMITH|-|DAN SMITH
 DAN|-|DAN
\tDAN|-|DAN
 AN NGUYEN|-|AN NGUYEN
\tA Smith|-|A Smith
 a|-|a
\tDAN\t|-|DAN
  DAN  SMITH|-|DAN  SMITH
 MA|-|MA
\t\tAda|-|Ada
 A|A|
\tNA|AN|
 A Ada Admin|A|Ada Admin
   DN   Dan  |ND|Dan
 - DAN SMITH|-|DAN SMITH
\tDAN\tDAN SMITH|AND|DAN SMITH
\tB\t|B|
END
}

test_files_saved_by_a_windows_editor() {
    new_list
    hash=$(cut -f 3 "$L/credentials")
    printf '\357\273\277ada@example.org  A  Ada \r\nbob@example.org\r\n' >"$L/subscribers"
    printf '\357\273\277ada@example.org password %s \r\n' "$hash" >"$L/credentials"
    printf '\357\273\277 NO \r\n' >"$L/config/unsubscribe.confirm"
    printf 'Gärten' | iconv -t utf-16 >"$L/config/list.name"
    printf '\357\273\277Subject: Hi {name}\r\n\r\nAt {title}\r\n' >"$L/text/welcome"
    admin 'subscribe Cy <cy@example.org>' 'subchange --digest ada@example.org'
    same 'ada@example.org|AD|Ada bob@example.org|-| cy@example.org|-|Cy' "$(table)"
    same 3 "$(grep -c "$(printf '\r')" "$L/subscribers")"
    same 'no Gärten' "$(value unsubscribe.confirm) $(value list.name)"
    same 'Hi Cy|At Gärten' "$(mail_to cy@example.org | field Subject)|$(mail_to cy@example.org | body)"
    printf '\357\273\277# mine\r\n list.name=Imported \r\narchive.enable = No' | ll-conf --import "$L"
    same 'Imported no' "$(value list.name) $(value archive.enable)"
}

test_another_encoding_is_read_or_named() {
    new_list
    printf 'jo@example.org\t-\tJ\366rg\n' >>"$L/subscribers"
    exits 0 ll-list --long "$L"
    has "$(said)" Jörg 'subscribers:3: not in the UTF-8'
    printf 'G\344rten\n' >"$L/config/list.name"
    exits 75 admin who
    has "$(said)" config/list.name UTF-8
    ll-conf "$L" list.name=Gärten
    printf 'list.name = G\374rten\n' >latin
    exits 1 ll-conf --import "$L" <latin
    has "$(said)" UTF-8
    printf 'Gr\374\337e\n' >"$L/text/welcome"
    exits 111 ll-subscribe "$L" cy@example.org
    has "$(said)" text/welcome UTF-8
    echo ada@example.org | iconv -t utf-16 >"$L/subscribers"
    exits 111 ll-list "$L"
    has "$(said)" UTF-16
}

test_a_duplicate_counts_once_and_leaves_with_the_first() {
    new_list
    printf 'BOB@example.org\tA\n' >>"$L/subscribers"
    exits 0 ll-list --long "$L"
    has "$(said)" 'subscribers:3: a duplicate'
    ll-subchange --moderated "$L" ada@example.org
    same 'ada@example.org|AM|Ada Admin bob@example.org|-|' "$(table)"
    mail_from bob@example.org '' hello
    same 'ada@example.org bob@example.org' "$(recipients)"
    ll-unsubscribe "$L" bob@example.org
    same 1 "$(wc -l <"$L/subscribers")"
    printf 'cy@example.org\ncy@example.org\n' >"$L/subscribers"
    ll-subchange --nomail "$L" cy@example.org
    same 'cy@example.org|N|' "$(table)"
}

test_editors_backups_in_config_are_ignored() {
    new_list
    for name in 'list.language~' .list.language.swp '#list.language#' list.language.bak local.x.bak 'local.x~' local.x.orig; do
        echo junk >"$L/config/$name"
    done
    has "$(ll-conf "$L")" 'list.language = en'
    lacks "$(ll-conf "$L")" junk
    exits 0 ll-check "$L"
    has "$(said)" 'all is well'
}

test_an_invalid_parameter_defers_and_names_the_file() {
    new_list
    for value in high 0 ''; do
        echo "$value" >"$L/config/admin.minlevel"
        exits 75 admin 'unsubscribe bob@example.org'
        has "$(said)" "$L/config/admin.minlevel" 1..9
    done
    ll-conf "$L" admin.minlevel=3
    echo '(' >"$L/config/admin.setconfigrefuse"
    exits 75 admin setconfig 'list.address = x@example.com'
    same 2 "$(ll-list --count "$L")"
    same 0 "$(mail_count)"
}

test_capitals_and_odd_bytes_are_seen_at_every_place() {
    empty_list
    python -c '
for length in range(1, 20):
    for at in range(length):
        put = lambda c: "z" * at + c + "z" * (length - at - 1)
        print(f"{put(chr(65 + at))}@A{length}.Z", file=open("good", "a"))
        for odd in "\1\x7f":
            print(f"x{put(odd)}x <n@example.org>\n{put(odd)}@example.org", file=open("bad", "a"))
        print(put("é") + "@example.org", file=open("bad", "a"))'
    same '190 added, 0 already there, 0 refused' "$(ll-subscribe --nowelcome "$L" <good)"
    same "$(cat good)" "$(tr '[:upper:]' '[:lower:]' <good | xargs ll-list "$L")"
    exits 1 ll-subscribe --nowelcome "$L" <bad
    has "$(said)" '0 added, 0 already there, 950 refused'
}
