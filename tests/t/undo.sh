# Taking changes back.
# shellcheck shell=sh

everything() {
    (cd "$L" && grep -rs '' subscribers credentials config text rules aliases pauses | sort)
}

test_one_message_is_undone_whole_and_that_can_be_undone() {
    new_list
    ll-subscribe --digest --until=2099-01-01 "$L" 'Cy C <cy@example.org>' >/dev/null
    ll-subchange --moderator --alias=c@example.net "$L" cy@example.org >/dev/null
    echo secret | ll-credential "$L" cy@example.org password
    ll-rule "$L" hold x@example.net
    everything >before
    admin 'ban cy@example.org' 'subscribe di@example.org' 'subchange --nomail Bob B <bob@example.org>' 'rule reject x@example.net' \
        'settext welcome <<END' Hello END 'setconfig' 'list.name = New' 'post.footer = Foot'
    id=$(last_change)
    has "$(reply)" "undo $id"
    everything >after

    admin dryrun "undo $id"
    has "$(reply)" 'done: subscribe cy@example.org NDO Cy C' 'done: setconfig list.name = Old name' 'done: settext welcome'
    same "$(cat after)" "$(everything)"
    admin "undo $id"
    same "$(cat before)" "$(everything)"
    same ada@example.org "$(recipients)"
    admin "undo $(last_change)"
    same "$(cat after)" "$(everything)"
}

test_what_has_changed_since_is_left_alone() {
    new_list
    admin 'subscribe cy@example.org' 'subscribe di@example.org' setconfig 'list.name = One'
    id=$(last_change)
    admin 'subchange --digest cy@example.org'
    echo Two >"$L/config/list.name"
    admin "undo $id"
    has "$(reply)" 'taken back: 1/3' 'left alone: unsubscribe cy@example.org' 'changed again since'
    same 'Two ada@example.org|A|Ada Admin bob@example.org|-| cy@example.org|D|' "$(value list.name) $(table)"
}

test_undo_does_nothing_that_its_sender_could_not() {
    new_list
    printf 'cy@example.org\tA\tCy\n' >>"$L/subscribers"
    ll-credential "$L" cy@example.org skey >/dev/null
    ll-credential "$L" cy@example.org cookie
    ll-unsubscribe "$L" cy@example.org >/dev/null
    admin "undo $(last_change)"
    same 'cy@example.org|-|Cy cookie' "$(table cy@example.org) $(ll-credential "$L" cy@example.org)"
    has "$(reply)" 'Only the sysadmin' 'stronger than the proof'

    ll-conf "$L" auth.maxage=3
    admin "undo $(last_change)"
    same 3 "$(value auth.maxage)"
    ll-rule "$L" allow x@example.net
    ll-rule --remove "$L" x@example.net
    id=$(last_change)
    ll-conf "$L" admin.setconfigrefuse=policy
    admin "undo $id"
    same '' "$(cat "$L/rules")"

    ll-subchange --admin "$L" bob@example.org >/dev/null
    ll-subchange --noadmin "$L" bob@example.org >/dev/null
    exits 1 ll-undo "$L" "$(last_change)"
    same 'bob@example.org|-|' "$(table bob@example.org)"
}

test_nobody_is_brought_back_who_left_of_their_own_accord() {
    new_list
    admin 'unsubscribe bob@example.org'
    id=$(last_change)
    admin 'subscribe bob@example.org'
    wish unsubscribe
    admin "undo $id"
    has "$(reply)" 'own accord'
    exits 1 ll-undo "$L" "$id"
    lacks "$(table)" bob@
}

test_a_credential_that_was_replaced_stays_dead() {
    new_list
    echo first | ll-credential "$L" bob@example.org password
    admin 'unsubscribe bob@example.org'
    id=$(last_change)
    admin "undo $id"
    admin 'credential bob@example.org password'
    admin 'unsubscribe bob@example.org'
    admin "undo $id"
    has "$(reply)" 'never comes back'
    has "$(table)" bob@
    lacks "$(cat "$L/credentials")" bob@

    admin 'credential bob@example.org password'
    admin "undo $(last_change)"
    lacks "$(cat "$L/credentials")" bob@
    has "$(mail_to bob@example.org)" 'taken back'
}

test_a_move_is_undone_whole_or_not_at_all() {
    new_list
    echo secret | ll-credential "$L" bob@example.org password
    everything >before
    admin 'subchange --address=new@example.org bob@example.org'
    admin "undo $(last_change)"
    same "$(cat before)" "$(everything)"
    wish 'address new@example.org'
    answer new@example.org
    admin "undo $(last_change)"
    same 'ada@example.org|A|Ada Admin new@example.org|-|' "$(table)"
}

test_history_lasts_thirty_days() {
    new_list
    ll-subscribe "$L" cy@example.org >/dev/null
    age 29 "$L"/state/history/*
    ll-janitor "$L"
    exits 0 ll-undo --dryrun "$L" "$(last_change)"
    has "$(said) $(table)" 'unsubscribe cy@example.org' 'cy@example.org|'
    age 31 "$L"/state/history/*
    exits 1 ll-undo "$L" "$(last_change)"
    ll-janitor "$L"
    same '' "$(ls "$L/state/history")"
}

test_a_large_load_is_undone() {
    new_list
    seq -f 'u%g@example.net' 100000 | ll-subscribe --nowelcome "$L" >/dev/null
    admin "undo $(last_change)"
    has "$(reply)" 100000/100000
    same 2 "$(ll-list --count "$L")"
    [ "$(reply | wc -l)" -lt 150 ] || fail 'the reply lists them all'
}

test_a_setting_goes_back_to_its_default() {
    new_list
    everything >before
    admin setconfig 'post.policy = open' 'post.maxsize = 1M' 'digests.maxperiod = 7' 'list.language = de'
    everything >after
    admin "undo $(last_change)"
    has "$(reply)" 4/4 'setconfig post.policy = subscribers'
    same "$(cat before)" "$(everything)"
    ll-undo "$L" "$(last_change)"
    same "$(cat after)" "$(everything)"
}

test_several_changes_of_one_setting_are_undone_in_one_message() {
    new_list
    ll-conf "$L" list.name=Other
    first=$(last_change)
    ll-conf "$L" 'list.name=Old name'
    admin "undo $(last_change)" "undo $first"
    same 'Old name' "$(value list.name)"
}

test_the_flag_m_is_as_it_was_before() {
    new_list
    ll-subchange --moderated "$L" bob@example.org
    wish unsubscribe
    ll-subscribe "$L" bob@example.org
    ll-undo "$L" "$(last_change)"
    ll-subscribe "$L" bob@example.org cy@example.org
    same 'bob@example.org|M|' "$(table bob@example.org)"

    ll-conf "$L" post.newmember=hold
    ll-unsubscribe "$L" cy@example.org
    ll-undo "$L" "$(last_change)"
    same 'cy@example.org|-|' "$(table cy@example.org)"
}

test_a_pause_that_would_have_ended_does_not_come_back() {
    for change in ll-unsubscribe 'll-subchange --mail' 'll-subchange --until=2099-01-01'; do
        rm -rf "$L" && new_list
        ll-subchange --nomail "$L" bob@example.org
        printf 'bob@example.org\t2020-01-01\n' >"$L/pauses"
        $change "$L" bob@example.org
        exits 0 ll-undo "$L" "$(last_change)"
        has "$(said)" 'would have ended'
        same 'bob@example.org|-|' "$(table bob@example.org)$(cat "$L/pauses")"
    done
}

test_a_later_pause_subscription_or_alias_is_left_alone() {
    new_list
    ll-subchange --until=2098-01-01 "$L" bob@example.org
    id=$(last_change)
    wish 'nomail until 1.9.2099'
    exits 1 ll-undo "$L" "$id"
    has "$(table) $(cat "$L/pauses")" 'bob@example.org|N|' 2099-09-01

    ll-subscribe --nowelcome "$L" cy@example.org
    id=$(last_change)
    for request in unsubscribe subscribe; do
        mail_from cy@example.org $request ''
        answer cy@example.org
    done
    exits 1 ll-undo "$L" "$id"
    has "$(table)" cy@

    ll-unsubscribe "$L" cy@example.org
    id=$(last_change)
    ll-subchange --alias=cy@example.org "$L" bob@example.org
    exits 1 ll-undo "$L" "$id"
    has "$(said) $(cat "$L/aliases")" 'alias of bob@example.org' cy@example.org
}

test_someone_who_has_moved_since_does_not_come_back_twice() {
    new_list
    ll-unsubscribe "$L" bob@example.org
    id=$(last_change)
    ll-subscribe "$L" bob@example.org
    ll-subchange --address=new@example.org "$L" bob@example.org
    exits 1 ll-undo "$L" "$id"
    lacks "$(table)" bob@
}

test_a_move_with_an_alias_or_in_two_steps_is_one_move() {
    new_list
    everything >before
    admin 'subchange --address=new@example.org bob@example.org' 'subchange --alias=bob@example.org new@example.org'
    ll-undo "$L" "$(last_change)"
    same "$(cat before)" "$(everything)"

    admin 'subchange --address=b@example.org bob@example.org' 'subchange --address=new@example.org b@example.org'
    id=$(last_change)
    ll-subchange --alias=bob@example.org "$L" new@example.org
    exits 1 ll-undo "$L" "$id"
    same 'ada@example.org new@example.org' "$(ll-list "$L" | xargs)"
}

test_an_alias_goes_back_to_its_first_owner() {
    new_list
    ll-subchange --alias=chair@example.org "$L" bob@example.org
    everything >before
    admin 'subchange --noalias=chair@example.org bob@example.org' 'subchange --alias=chair@example.org ada@example.org'
    ll-undo "$L" "$(last_change)"
    same "$(cat before)" "$(everything)"
}

test_the_undoing_of_a_move_is_a_move_too() {
    new_list
    ll-subchange --address=new@example.org "$L" bob@example.org
    ll-undo "$L" "$(last_change)"
    id=$(last_change)
    ll-rule "$L" ban new@example.org
    exits 1 ll-undo "$L" "$id"
    same 'ada@example.org bob@example.org' "$(ll-list "$L" | xargs)"
}

test_any_message_is_undone_and_done_again() {
    new_list
    undone=$(python "$TESTS/helpers/undoing.py" "$L")
    [ "$undone" -gt 20 ] || fail "only $undone messages changed anything"
}
