# Moderators, and the queue by mail and on the shell.
# shellcheck shell=sh

# Bob moderates, with a password of his own.
moderated_list() {
    new_list
    admin 'subchange --moderator bob@example.org'
    printf 'bob@example.org\tpassword\t%s\n' "$(mkpasswd -m md5crypt bobs-secret)" >>"$L/credentials"
}

# hold AUTHOR [FIELD...]: prints the ID.
hold() {
    echo "From $1." | message "$@" | deliver ''
    ll-held "$L" | awk -v "who=$1" '$4 == who { id = $1 } END { print id }'
}

moderate() {
    mail_from bob@example.org moderate 'password bobs-secret' "$@"
}

# The reply that Bob got, apart from any post.
bobs_reply() {
    mail_files bob@ | xargs grep -L '^List-Id' | xargs cat | body
}

test_a_moderator_hears_of_held_mail_and_decides_by_id() {
    moderated_list
    a=$(hold a@example.net) b=$(hold b@example.net) c=$(hold c@example.net) d=$(hold d@example.net)
    same 4 "$(mail_count bob@)"
    moderate held
    has "$(bobs_reply)" 'Messages that wait: 4' "#   $a " a@example.net '"test"'
    moderate "approve $a, $b" "Reject $c: off topic" "discard $d" "approve $d"
    has "$(bobs_reply)" "ok: approve $a" "ok: approve $b" 'c@example.net is rejected' "ok: discard $d" "refused: approve $d"
    same 'ada@example.org ada@example.org bob@example.org bob@example.org bob@example.org c@example.net' "$(recipients)"
    has "$(mail_to c@example.net)" 'off topic'
    same '' "$(ll-held "$L")"
}

test_a_moderator_can_do_nothing_else() {
    moderated_list
    before=$(snapshot)
    moderate 'subscribe cy@example.net' 'ban a@example.net' who help
    has "$(bobs_reply)" 'takes only held' 'discard strangers'
    lacks "$(bobs_reply)" ada@ getconfig
    mail_from bob@example.org admin 'password bobs-secret' held
    has "$(bobs_reply)" 'not an administrator'
    mail_from ada@example.org moderate "$PASSWORD" 'subscribe cy@example.net'
    same "$before" "$(snapshot)"
    admin 'subchange --nomoderator bob@example.org'
    moderate held
    has "$(bobs_reply)" 'not an administrator or a moderator'
}

test_a_decision_needs_its_level_and_a_typed_line() {
    new_list
    id=$(hold a@example.net)
    admin "> approve $id" approve dryrun
    has "$(reply)" 'not on a quoted one' 'ID of a held message is missing'
    admin dryrun "approve $id"
    has "$(reply)" "ok: approve $id"
    ll-conf "$L" moderate.minlevel=7
    admin "approve $id"
    has "$(reply)" 'needs a stronger proof'
    ll-conf "$L" moderate.minlevel=5
    admin "Approved $id"
    has "$(mail_to bob@example.org)" 'From a@example.net.'
}

test_a_made_up_token_proves_nothing() {
    new_list
    ll-conf "$L" moderate.minlevel=3
    id=$(hold a@example.net)
    for words in "approve $id" 'discard strangers' held; do
        mail_from ada@example.org moderate-0000000000000000 "$words"
        lacks "$(reply)" ok: a@example.net
    done
    has "$(ll-held "$L")" "$id"
}

test_a_reply_to_a_notice_is_acknowledged() {
    new_list
    hold a@example.net
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" "$PASSWORD" 'Approved, thanks!'
    has "$(cat "$T"/out/new/*)" 'The mail from a@example.net is approved'
    has "$(mail_to bob@example.org)" 'From a@example.net.'
}

test_a_strangers_subject_cannot_become_a_command() {
    new_list
    hold a@example.net "Subject: $(seq -s ' ' 25) discard strangers"
    hold b@example.net 'Subject: =?utf-8?q?x=0Aunsubscribe_bob@example.org=0A?='
    admin held
    admin "$(reply)"
    has "$(reply)" 'No command was found'
}

test_discard_strangers_spares_members_and_those_who_want_to_join() {
    new_list
    ll-conf "$L" subscribe.policy=moderated
    ll-subchange --moderated "$L" bob@example.org
    mail_from zoe@example.net subscribe ''
    mail_from zoe@example.net "$(mail_to zoe@example.net | field Reply-To)" ''
    for who in a@example.net bob@example.org b@example.net; do hold $who; done
    admin 'discard strangers'
    has "$(reply)" 'strangers dropped: 2'
    same 'zoe@example.net bob@example.org' "$(ll-held "$L" | cut -f 4 | xargs)"
}

test_the_shell_shows_and_decides() {
    new_list
    a=$(hold a@example.net) b=$(hold b@example.net) c=$(hold c@example.net 'Subject: Grüße')
    has "$(ll-held "$L" | tail -n 1 | tr '\t' '|')" "$c|" '|post|c@example.net|' '|Grüße'
    has "$(ll-held --show "$L" "$a")" 'From a@example.net.'
    forget_mail
    exits 1 ll-held --approve "$L" "$a" nonsense
    ll-held --reject --reason 'too long' "$L" "$b"
    ll-held --discard "$L" "$c"
    same 'ada@example.org b@example.net bob@example.org' "$(recipients)$(ll-held "$L")"
    has "$(mail_to b@example.net)" 'too long'
    exits 100 ll-held "$L" "$a"
}

test_an_approval_that_is_deferred_completes_once() {
    new_list
    echo "|test -e $T/up || exit 111" >>"$L/workflow/post"
    a=$(hold a@example.net) b=$(hold b@example.net)
    printf '%s\n' "$PASSWORD" "approve $a" | message ada@example.org >mail
    exits 75 deliver admin <mail
    ll-held --approve "$L" "$b"
    touch up
    deliver admin <mail
    same "$b" "$(ls "$L/state/moderation")"
    age 1 "$L/state/moderation/$b"
    ll-janitor "$L"
    same '2 ' "$(mail_count bob@) $(ls "$L/state/moderation")"
}

test_the_flag_o_counts_only_between_two_tabs() {
    new_list
    printf 'a@example.org O\nb@example.org\tO\nc@example.org\tNO\t\nd@example.org  O  Di\n' >>"$L/subscribers"
    same 'a@example.org|-|O b@example.org|-|O c@example.org|NO| d@example.org|-|O  Di' \
        "$(table a@example.org b@example.org c@example.org d@example.org)"
    exits 0 ll-check "$L"
    same 3 "$(said | grep -c 'read as a name')"
}

test_an_old_list_gets_the_moderators_address_only_by_an_upgrade() {
    moderated_list
    rm "$L/workflow/moderate"
    echo '# mine' >>"$L/workflow/help"
    ll-check --repair "$L"
    exits 67 moderate held
    forget_mail
    hold a@example.net
    mail_from bob@example.org "$(mail_to bob@example.org | field Reply-To)" 'password bobs-secret' discard
    lacks "$(mail_to bob@example.org)" list-moderate@
    exits 0 ll-link --upgrade "$L"
    has "$(said)" 'Added workflow/moderate' '|moderate|moderate-.*|'
    has "$(cat "$L/workflow/help")" '# mine'
    moderate held
    has "$(bobs_reply)" 'ok: held'
}

test_doing_just_what_a_notice_says_works() {
    new_list
    hold a@example.net
    lines=$(reply | sed -n '/^  # Or, in place/q; s/^  #     //p' | sed "s/YOUR-PASSWORD/${PASSWORD#* }/")
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" "$lines"
    has "$(mail_to bob@example.org)" 'From a@example.net.'

    ll-conf "$L" bounce.days=0
    echo '550 5.1.1 no' | message MAILER-DAEMON@example.net | deliver return-1-bob=example.org ''
    forget_mail
    ll-janitor "$L"
    probe=$(mail_to bob@example.org | field Return-Path | tr -d '<>')
    echo '550 5.1.1 no' | message MAILER-DAEMON@example.net | deliver "$probe" ''
    lines=$(reply | sed -n '/^  # To remove/q; s/^  #     //p' | sed "s/YOUR-PASSWORD/${PASSWORD#* }/")
    mail_from ada@example.org admin "$lines"
    has "$(reply)" 'ok: subchange bob@example.org (mail)'
}

test_a_members_alias_is_no_stranger() {
    new_list
    ll-subchange --moderated --alias=bob@example.net "$L" bob@example.org
    id=$(hold bob@example.net)
    admin 'discard strangers'
    has "$(ll-held "$L")" "${id:?}"
}

test_a_wrapped_line_of_ids_is_read_whole() {
    moderated_list
    for who in a b c d e f; do hold $who@example.net; done >ids
    moderate "approve $(sed -n 1,3p ids | xargs)" "$(sed -n 4,5p ids | xargs)" 'discard strangers'
    same 5 "$(bobs_reply | grep -c 'ok: approve')"
    has "$(bobs_reply)" 'strangers dropped: 1'
}

test_strangers_are_not_discarded_below_a_line_that_failed() {
    moderated_list
    id=$(hold a@example.net)
    for line in "Approve $id please" "approve $id (from Sue)" "approve ${id}x" "aprove $id" "$id"; do
        moderate "$line" 'discard strangers'
        has "$(bobs_reply)" 'refused: discard strangers'
        has "$(ll-held "$L")" "$id"
    done
}

test_reject_takes_several_ids_and_a_wrapped_reason() {
    moderated_list
    a=$(hold a@example.net) b=$(hold b@example.net) c=$(hold c@example.net) d=$(hold d@example.net)
    moderate "reject $a $b" "reject $c Sorry, this is off topic and I have a lot to say" 'about that. Write again.' \
        'Regards to the others'
    same "$d" "$(ll-held "$L" | cut -f 1)"
    lacks "$(mail_to a@example.net | body)" "$b"
    has "$(mail_to c@example.net | body | xargs)" 'to say about that. Write again.'
    lacks "$(mail_to c@example.net)" Regards
    e=$(hold e@example.net)
    moderate "reject $d Sorry, this is off topic and I have a lot to say" "$e"
    lacks "$(mail_to d@example.net | body)" "$e"
}
