# A list that the last release has filled, with mail held and waiting, under the new programs.
# shellcheck shell=sh

install_from() {
    rm -rf prefix && mkdir prefix
    cp -R "$1/bin" "$1/share" prefix
    PATH=$T/prefix/bin:$PATH
    hash -r
}

fill_and_upgrade() {
    install_from "$RELEASE/build"
    new_list
    ll-credential "$L" bob@example.org cookie
    seq -f 'quiet%g@example.net' 50000 | ll-subscribe --nomail --nowelcome "$L"
    ll-subscribe --digest --nowelcome "$L" di@example.org
    mail_from bob@example.org '' 'An old post.'
    mail_from stranger@example.net '' 'A held post.'
    held=$(mail_to ada@example.org | field Reply-To)
    mail_from joiner@example.net subscribe
    question=$(mail_to joiner@example.net | field Reply-To)
    admin 'getconfig list.name'
    block=$(reply | sed 's/^/> /; s/= Old name/= New name/')
    script down 'exit 75'
    ll-conf "$L" "mail.transport=sendmail:$T/bin/down"
    printf '%s\n' "$PASSWORD" 'subscribe waiting@example.org' | message ada@example.org >deferred
    exits 75 deliver admin <deferred
    ll-conf "$L" "mail.transport=maildir:$T/out"
    forget_mail
    install_from "$BUILD"
}

goes_on() {
    deliver admin <deferred
    has "$(reply)$(mail_to waiting@example.org)" 'ok: subscribe waiting@' Welcome
    same 1 "$(grep -c 'subscribe waiting@' "$L/log")"
    mail_from joiner@example.net "$question" ''
    mail_from ada@example.org "$held" "$PASSWORD" approve
    has "$(mail_to joiner@example.net)" 'A held post.'
    admin "$block"
    same 'New name' "$(value list.name)"
    admin 'unsubscribe quiet7@example.net'
    same 50004 "$(ll-list --count "$L")"
    admin "undo $(last_change)"
    same 'quiet7@example.net|N|' "$(table quiet7@example.net)"
    ll-conf "$L" digests.maxperiod=0
    forget_mail
    ll-janitor "$L"
    has "$(mail_to di@example.org)" 'An old post.' 'A held post.'
    has "$(ll-archive --index "$L")" '1. test (bob@' '2. test (stranger@'
    ll-check "$L"
}

test_an_untouched_list_goes_on() {
    fill_and_upgrade
    before=$(cat "$L"/workflow/*)
    goes_on
    same "$before" "$(cat "$L"/workflow/*)"
    exits 67 mail_from bob@example.org config
}

test_an_index_of_the_last_release_is_not_believed() {
    new_list
    printf 'cy@example.org\tO\tCy\n' >>"$L/subscribers"
    same 2 "$("$RELEASE/build/bin/ll-list" --count "$L")"
    same 3 "$(ll-list --count "$L")"
}

test_an_upgraded_list_goes_on_and_has_the_new_addresses() {
    fill_and_upgrade
    ll-link --upgrade "$L"
    goes_on
    wish digest
    same 'bob@example.org|D|' "$(table bob@example.org)"
    mail_from ada@example.org moderate "$PASSWORD" held
    has "$(reply)" 'wait: 0'
}
