# A list in format 1 with all the optional kinds of file, which each later version must open whole.
# tests/data/format-1-fuller was copied amid an erasure and an amendment. Never change it.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

OLD=$TESTS/data/format-1-fuller

open_old_list() {
    cp -R "$OLD/list" "$L" && chmod -R u+w "$L"
    ll-link "$L"
    ll-check --repair "$L" || :
    ln -s "$T/out" "$L/sent" && mkdir "$T/out"
}

test_tables_rules_marks_and_the_amendment() {
    open_old_list
    same 'ada A bob - cy OSC di N flo - gus - aside - late - journal -' "$(ll-list --long "$L" | sed 's/@[^	]*//' | cut -f 1,2 | xargs)"
    same 'di@example.org 2099-01-01' "$(xargs <"$L/pauses")"
    exits 1 ll-subscribe "$L" troll@example.net
    ll-subscribe "$L" ed@example.org
    same 'ed@example.org|M|' "$(table ed@example.org)"
    mail_from bob@example.net '' 'From an alias.'
    has "$(mail_to flo@example.org)" 'From an alias.' '/archive/4>'
}

test_what_the_janitor_owes() {
    open_old_list
    ll-janitor --retry "$L"
    has "$(mail_to late@example.org)$(mail_to aside@example.org)" 'late@example.org is now' 'aside@example.org is now'
    has "$(mail_files ada@example.org | xargs cat)" blocklist
    exits 1 grep -r hal@ "$L"
}

test_what_was_held_and_what_can_be_undone() {
    open_old_list
    same 11 "$(ll-held "$L" | wc -l)"
    ll-held --approve "$L" "$(ll-held "$L" | head -n 1 | cut -f 1)"
    has "$(mail_to bob@example.org)" 'Held post 1.'
    change=$(cat "$OLD/change")
    mv "$L"/state/history/*."$change" "$L/state/history/$(date +%s)000000aaaaaaaa.$change"
    ll-undo "$L" "$change"
    same 'Old name' "$(value list.name)"
}

test_pages_and_links() {
    open_old_list
    get 200 ''
    has "$(page)" 'Come in'
    ll-index "$L"
    get 404 archive/1
    get 200 'archive/?q=unnumbered'
    has "$(page)" 'archive/2"' 'Unnumbered 2.'
    for who in flo gus; do send 200 "$(cat "$OLD/$who.link")" List-Unsubscribe=One-Click; done
    has "$(table)" gus@
    lacks "$(table)" flo@
}
