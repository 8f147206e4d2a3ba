# A list in format 1, with every kind of file, which each later version must open whole.
# tests/data/format-1 was copied while mail was waiting and a transaction was half played. Never change it.
# shellcheck shell=sh

OLD=$TESTS/data/format-1

open_old_list() {
    cp -R "$OLD/list" "$L" && chmod -R u+w "$L"
    ll-link "$L"
    ll-check --repair "$L"
    ln -s "$T/out" "$L/sent" && mkdir "$T/out"
}

# The address for the one token of this kind.
token_address() {
    echo "$1$(ls "$OLD/list/state/$2")"
}

test_tables_parameters_and_the_journal() {
    open_old_list
    same 'ada@example.org|A|Ada Admin bob@example.org|-| zoe@bücher.example|DM|Zoë cy@example.org|N| di@example.org|D| ed@example.org|-| waiting@example.org|-| journal@example.org|-|' "$(table)"
    same 'Old name 7' "$(value list.name) $(value local.room)"
    has "$(cat "$L/subscribers" "$L/log" "$L"/archive/new/*)" '# The board' 'subscribe journal@example.org' 'The first post.'
}

test_mail_that_was_waiting() {
    open_old_list
    ll-conf "$L" digests.maxperiod=0
    ll-janitor "$L"
    has "$(mail_to waiting@example.org)" 'Room 7'
    has "$(reply)" 'ok: subscribe waiting@example.org'
    has "$(mail_to di@example.org)" 'The first post.'
    has "$(mail_to bob@example.org)" 'Delivery test'
}

test_credentials_and_what_was_spent() {
    open_old_list
    ll-janitor "$L"
    mail_from ada@example.org admin 'otp INCH SEA ANNE LONG AHEM TOUR' who
    has "$(reply)" 'ok: who'
    forget_mail && deliver admin <"$OLD/unspent.eml"
    has "$(reply)" 'ok: who cy'
    forget_mail
    deliver admin <"$OLD/spent.eml"
    deliver '' <"$OLD/post.eml"
    same 0 "$(mail_count)"
    sed 's/^Subject: .*/Subject: again/' "$OLD/spent.eml" | deliver admin
    has "$(reply)" 'already been used'
    admin "$(sed 's/Old name/New name/' "$OLD/block")"
    same 'New name' "$(value list.name)"
}

test_what_was_held() {
    open_old_list
    mail_from ada@example.org "$(token_address confirm- cookies)" ok
    mail_from joiner@example.net "$(token_address confirm- requests)" ''
    echo '550 5.1.1' | message MAILER-DAEMON@example.net | deliver "$(token_address return-p probes)" ''
    same 'cookie@example.org|-| joiner@example.net|-| ed@example.org|B|' "$(table cookie@example.org joiner@example.net ed@example.org)"
    mail_from ada@example.org "$(token_address moderate- moderation)" "$PASSWORD" approve
    has "$(mail_to bob@example.org)" 'A held post.' '<list-return-2-'
}
