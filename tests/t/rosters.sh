# Lists of addresses on standard input.
# shellcheck shell=sh

# loads TEXT: subscribing from this text gives Ann and Jörg.
loads() {
    : >"$L/subscribers"
    printf '%b' "$1" | iconv -f utf-8 -t "${2-utf-8}" >input
    exits 0 ll-subscribe --nowelcome "$L" <input
    same '2 added, 0 already there, 0 refused' "$(said)"
    same "ann@example.org|-|${3-Lee, Ann} jo@example.net|-|Jörg" "$(table)"
}

test_lines_and_pasted_fields() {
    empty_list
    loads '# friends\n"Lee, Ann" <ann@example.org>\n\n  Jörg <jo@example.net>'
    loads 'Lee, Ann <ann@example.org>; Jörg <jo@example.net>;\n'
    loads 'To: "Lee, Ann"\n <ann@example.org>,\n\tJörg <jo@example.net>\n'
    loads 'To: "Lee, Ann" <ann@example.org>, =?utf-8?q?J=C3=B6rg?= <jo@example.net>\n'
    loads 'ann@example.org (Ann), jo@example.net (Jörg)\n' utf-8 Ann
    loads 'ann@example.org Ann Lee\njo@example.net\tJörg\n' utf-8 'Ann Lee'
    loads '“Lee, Ann” <ann@example.org<mailto:ann@example.org>>\nJörg <jo@example.net>\n'
}

test_spreadsheets() {
    empty_list
    loads 'Name,Email\n"Lee, Ann",ann@example.org\nJörg,jo@example.net\n'
    loads 'Members of list@example.com;;\n;;\nE-MAIL;Address;Full Name\nann@example.org;1 High St;Lee, Ann\n;;\n jo@example.net ;;Jörg\n'
    loads 'sep=,\n"Notes","E-mail Address","name"\n"two\nlines, by x@example.org","ann@example.org","Lee, Ann"\n,jo@example.net,Jörg,extra\n'
    loads 'Email list\nId\tName\tEmail\n1\tLee, Ann\tann@example.org\n2\tJörg\tjo@example.net\n'
    loads 'Last name,First name,Email\nLee,Ann,ann@example.org\n,Jörg,jo@example.net\n' utf-8 'Ann Lee'
    loads 'ann@example.org,"Lee, Ann",2026-01-02\n7;Jörg;jo@example.net\n'
    loads 'Email addresses,,\nName,Mail,Work email\n"Lee, Ann",yes,ann@example.org\nJörg,no,jo@example.net\n'
    loads 'Choir members, with email\nNom;Prénom;Courriel\nLee;Ann;ann@example.org\n;Jörg;jo@example.net\n' utf-8 'Ann Lee'
    loads '# old members, email only\nann@example.org,Ann (chair)\njo@example.net,Jörg\n' utf-8 'Ann (chair)'
    loads 'Email\n"Lee, Ann" <ann@example.org>\nJörg <jo@example.net>\n'
}

test_encodings_and_line_ends() {
    empty_list
    for charset in utf-8 utf-16 utf-16le utf-16be cp1252; do
        for end in '\n' '\r\n' '\r'; do
            loads "name;email${end}Lee, Ann;ann@example.org${end}Jörg;jo@example.net$end" $charset
        done
    done
    loads '\0357\0273\0277email,name\nann@example.org,"Lee, Ann"\njo@example.net,Jörg'
}

test_one_damaged_byte_spoils_only_its_own_line() {
    empty_list
    printf 'Jörg <a@example.org>\nJ\366rg <b@example.org>\nZoë Müll\377er <c@example.org>\n' >input
    exits 1 ll-subscribe --nowelcome "$L" <input
    same 'a@example.org|-|Jörg b@example.org|-|Jörg' "$(table)"
    has "$(said)" 'line 3: '
}

test_a_bad_line_is_reported_and_the_rest_go_in() {
    new_list
    printf 'a@example.org\nnonsense\n\nbob@example.org\nx y@example.org\nAnn,b@example.org,London\nc@example.org\n' >input
    exits 1 ll-subscribe "$L" <input
    has "$(said)" 'line 2: nonsense' 'line 5: x y@example.org' 'line 6: ' 'header row' '2 added, 1 already there, 3 refused'
    printf 'name,email\n"Two\nlines",d@example.org\n"Open,e@example.org\nNobody,\n' >input
    exits 1 ll-subscribe "$L" <input
    has "$(said)" 'line 5: Nobody' '2 added'
    printf 'f@example.org,Fay\nno email,Carl\ng@example.org N Kumar\nh@example.org # left\n' >input
    exits 1 ll-subscribe "$L" <input
    has "$(said)" 'line 2: no email'
    has "$(table)" 'f@example.org|-|Fay g@example.org|-|N Kumar h@example.org|-|'
}

test_unsubscribe_and_subchange_read_lists_too() {
    new_list
    printf 'email;name\nbob@example.org;Robert\nada@example.org;\n' | ll-subchange --digest "$L"
    same 'ada@example.org|AD|Ada Admin bob@example.org|D|Robert' "$(table)"
    same '2 removed, 0 unchanged, 0 refused' "$(ll-list --csv "$L" | ll-unsubscribe "$L")"
    same '0 added, 0 already there, 0 refused' "$(ll-list --csv "$L" | ll-subscribe "$L")"
}

test_the_csv_holds_no_formula() {
    empty_list
    ll-subscribe --nowelcome "$L" -- '=1+1 <+a@example.org>' '@x <b@example.org>' '"-2; ""x" <c@example.org>' '-3, x <d@example.org>'
    same "'+a@example.org,,'=1+1" "$(ll-list --csv "$L" | sed -n 2p)"
    exits 1 sh -c "ll-list --csv $L | grep -E '(^|,)\"?[-=+@]'"
}

test_any_table_reads_back_as_it_was_written() {
    empty_list
    python "$TESTS/helpers/properties.py" tables
}
