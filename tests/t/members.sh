# Joining, leaving, help, the owner, and moderation.
# shellcheck shell=sh

# answer FROM LINE...: replies to the one mail that this address got.
answer() {
    who=$1 && shift
    mail_from "$who" "$(mail_to "$who" | field Reply-To)" "$@"
}

# A stranger's post is held; $address is where decisions go.
hold_post() {
    mail_from eve@example.net '' 'approve' 'unsubscribe bob@example.org'
    address=$(mail_to ada@example.org | field Reply-To)
}

test_joining_takes_a_plain_reply() {
    new_list
    ll-conf "$L" auth.mechanism=password
    mail_from '=?utf-8?q?Zo=C3=AB?= <Zoe@example.net>' subscribe 'subscribe other@example.net'
    same 2 "$(ll-list --count "$L")"
    answer Zoe@example.net '> quoted'
    same 'Zoe@example.net|-|Zoë' "$(table | sed 's/.*bob@example.org|-| //')"
    has "$(mail_to Zoe@example.net)" Welcome 'password '
    mail_from zoe@example.net subscribe ''
    has "$(mail_to Zoe@example.net)" 'already subscribed'
}

test_a_vacation_program_confirms_nothing() {
    new_list
    mail_from zoe@example.net subscribe ''
    address=$(mail_to zoe@example.net | field Reply-To)
    has "$address" list-confirm-
    echo away | message zoe@example.net 'Auto-Submitted: auto-replied' | deliver "$address"
    same 2 "$(ll-list --count "$L")"
    mail_from zoe@example.net "$address" yes
    same 3 "$(ll-list --count "$L")"
}

test_a_closed_list_takes_nobody() {
    new_list
    mail_from zoe@example.net subscribe ''
    ll-conf "$L" subscribe.policy=closed
    answer zoe@example.net yes
    has "$(mail_to zoe@example.net)" closed
    mail_from al@example.net subscribe ''
    has "$(mail_to al@example.net)" closed
    same 2 "$(ll-list --count "$L")"
}

test_a_moderated_request_needs_both_answers() {
    new_list
    ll-conf "$L" subscribe.policy=moderated
    mail_from 'Zoe <zoe@example.net>' subscribe ''
    same zoe@example.net "$(recipients)"
    answer zoe@example.net yes
    has "$(mail_to zoe@example.net)" 'being held'
    has "$(mail_to ada@example.org)" 'zoe@example.net wants to join' message/rfc822
    same 2 "$(ll-list --count "$L")"
    answer ada@example.org "$PASSWORD" approve
    same 'zoe@example.net|-|Zoe' "$(table zoe@example.net)"
    has "$(mail_to zoe@example.net)" Welcome
}

test_leaving_is_confirmed_as_the_list_says() {
    new_list
    mail_from bob@example.org unsubscribe ''
    same 2 "$(ll-list --count "$L")"
    answer bob@example.org ''
    has "$(mail_to bob@example.org)" Goodbye
    mail_from bob@example.org unsubscribe ''
    has "$(mail_to bob@example.org)" 'not subscribed'
    ll-subscribe "$L" cy@example.org
    ll-conf "$L" unsubscribe.confirm=no
    mail_from cy@example.org unsubscribe ''
    same ada@example.org "$(ll-list "$L")"
}

test_an_administrators_leaving_is_always_confirmed() {
    new_list
    ll-conf "$L" unsubscribe.confirm=no
    mail_from ada@example.org unsubscribe ''
    answer ada@example.org yes
    has "$(reply)" 'last administrator'
    ll-subchange --admin "$L" bob@example.org
    mail_from ada@example.org unsubscribe ''
    same 2 "$(ll-list --count "$L")"
    answer ada@example.org yes
    same bob@example.org "$(ll-list "$L")$(cat "$L/credentials")"
}

test_forged_requests_cause_a_handful_of_mails() {
    new_list
    for extension in subscribe help; do
        forget_mail
        for i in $(seq 20); do echo "$i" | message victim@example.net | deliver $extension; done
        [ "$(mail_count)" -le 5 ]
        [ "$(mail_count victim@)" -ge 1 ]
    done
    has "$(cat "$T"/out/new/*)" list-subscribe@example.com list-admin@example.com
}

test_mail_for_the_owner_is_forwarded_without_secrets() {
    new_list
    mail_from eve@example.net owner 'A question'
    has "$(mail_to ada@example.org)" 'From: eve@example.net' 'A question'
    ll-conf "$L" list.owneraddress=owner@example.org
    mail_from ada@example.org owner "$PASSWORD" oops
    same oops "$(mail_to owner@example.org | body)"
    mail_to owner@example.org >looped && forget_mail && deliver owner <looped
    same 0 "$(mail_count)"
}

test_approval_decides_once_and_runs_no_command() {
    new_list
    ll-subscribe --nowelcome "$L" cy@example.org
    ll-subchange --admin "$L" cy@example.org
    echo "|echo after >>$T/ran" >>"$L/workflow/post"
    hold_post
    same 'ada@example.org cy@example.org eve@example.net' "$(recipients)"
    has "$(python "$TESTS/helpers/valid.py" "$(mail_files ada@)")" message/rfc822 'unsubscribe bob@example.org'
    printf 'On Monday, list wrote:\n> reject\n\n%s\nApprove.\nunsubscribe bob@example.org\n' "$PASSWORD" | message ada@example.org >decision
    forget_mail
    deliver "$address" <decision
    deliver "$address" <decision
    same 'ada@example.org ada@example.org bob@example.org cy@example.org' "$(recipients)"
    has "$(mail_to bob@example.org)" 'From: eve@example.net'
    same after "$(cat ran)"
    mail_from ada@example.org "$address" "$PASSWORD" reject
    has "$(reply)" 'decided already'
}

test_a_decision_may_stand_below_an_attribution_in_any_language() {
    new_list
    for attribution in 'El 21/12/26 a las 10:00, Old name escribió:' \
        'Am Mo., 21. Dez. 2026 um 10:00 Uhr schrieb Old name <\nlist-moderate-x@example.com>:' \
        'On Mon, Dec 21, 2026 at 10:00 AM Old name <\nlist-moderate-0123456789abcdef@example.com>\nwrote:'; do
        hold_post
        mail_from ada@example.org "$address" "$(printf '%b' "$attribution")" '' '> text' "$PASSWORD" approve
        same 'ada@example.org ada@example.org bob@example.org' "$(recipients)"
    done
}

test_rejection_tells_the_author_why() {
    new_list
    hold_post
    mail_from ada@example.org "$address" 'reject: off topic in 2027:' "$PASSWORD" 'and rude' '' 'Ada' '> private'
    has "$(mail_to eve@example.net)" 'off topic in 2027: and rude'
    lacks "$(mail_to eve@example.net)" horse private ada@
    mail_from ada@example.org "$address" "$PASSWORD" approve
    same ada@example.org "$(recipients)"
}

test_a_decision_needs_the_level_and_the_flag() {
    new_list
    hold_post
    mail_from ada@example.org "$address" approve
    has "$(reply)" 'does not prove'
    mail_from ada@example.org "$address" "$PASSWORD" '> approve' 'I would approve'
    has "$(reply)" 'as the first word'
    mail_from ada@example.org "$address" "$PASSWORD" '-----Original Message-----' approve
    has "$(reply)" 'as the first word'
    ll-conf "$L" moderate.minlevel=3
    mail_from bob@example.org "$address" approve
    has "$(mail_to bob@example.org)" 'not an administrator'
    mail_from ada@example.org moderate-0000000000000000 approve
    same ada@example.org "$(recipients)"
    mail_from ada@example.org "$address" approve
    same 'ada@example.org ada@example.org bob@example.org' "$(recipients)"
}

test_the_janitor_keeps_state_bounded() {
    new_list
    hold_post
    mail_from zoe@example.net subscribe ''
    admin getconfig
    before=$(find "$L/state" -type f | sort)
    has "$before" /moderation/ /requests/ /blocks/ /receipts/
    ll-janitor "$L"
    same "$before" "$(find "$L/state" -type f | sort)"
    echo "$before" | while read -r file; do age 100 "$file"; done
    exits 100 ll-janitor "$T/none" "$L"
    same key "$(find "$L/state" -type f -exec basename {} \;)"
    has "$(cat "$L/log")" 'no moderator decided'
}

test_the_janitor_sends_a_reply_that_is_still_owed() {
    new_list
    : >"$T/out"
    exits 75 admin 'subscribe cy@example.org'
    exits 111 ll-janitor "$L"
    rm "$T/out"
    exits 0 ll-janitor "$L"
    same '' "$(said)"
    same 'ada@example.org cy@example.org' "$(recipients)"
}

test_a_request_to_join_is_not_called_a_post() {
    new_list
    ll-conf "$L" subscribe.policy=moderated
    mail_from zoe@example.net subscribe ''
    answer zoe@example.net yes
    has "$(mail_to zoe@example.net)" 'Your request to join list@example.com is being held' '14 days'
    answer ada@example.org "$PASSWORD" 'reject members only'
    has "$(mail_to zoe@example.net)" 'rejected your request to join list@example.com.' 'members only'
    hold_post
    has "$(mail_to eve@example.net)" 'Your message to list@example.com is being held'
}

test_a_refused_decision_can_be_answered() {
    new_list
    hold_post
    mail_from ada@example.org "$address" approve
    answer ada@example.org "$PASSWORD" 'Hello,' approve
    has "$(reply)" 'before any greeting'
    answer ada@example.org "$PASSWORD" approve "$(reply | sed 's/^/> /')"
    has "$(mail_to bob@example.org)" 'unsubscribe bob@example.org'
}

test_a_refused_confirmation_can_be_answered() {
    new_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'unsubscribe --nogoodbye bob@example.org'
    answer ada@example.org 'Sure'
    answer ada@example.org "$(reply)" # as a robot might
    same 2 "$(ll-list --count "$L")"
    answer ada@example.org ok
    has "$(reply)" 'ok: unsubscribe bob@example.org'
}

test_discarding_tells_only_the_moderator() {
    new_list
    hold_post
    mail_from ada@example.org "$address" "$PASSWORD" 'Discard: spam'
    same 'ada@example.org ' "$(recipients) $(ls "$L/state/moderation")"
    has "$(cat "$L/log")" 'discard the mail from eve@example.net'
}

test_a_strong_proof_is_always_answered_and_the_token_is_none() {
    new_list
    hold_post
    for _ in 1 2 3 4 5 6; do mail_from ada@example.org "$address" approve; done
    same 0 "$(mail_count)"
    printf '%s\n' "$PASSWORD" aprove | message ada@example.org >mail
    deliver "$address" <mail
    deliver "$address" <mail
    has "$(reply)" 'as the first word'
    ll-conf "$L" moderate.minlevel=3
    mail_from ada@example.org moderate-0000000000000000 approve
    same 0 "$(mail_count)"
}
