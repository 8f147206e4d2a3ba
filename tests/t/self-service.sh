# Members serve themselves.
# shellcheck shell=sh

told() {
    mail_to "${1-bob@example.org}" | body
}

with_password() {
    echo 'bobs own secret' | ll-credential "$L" bob@example.org password
}

test_a_bare_mail_gets_the_settings_and_how_to_change_them() {
    new_list
    ll-subchange --digest --nometoo "$L" 'Bob B <bob@example.org>' >/dev/null
    mail_from bob@example.org config ''
    has "$(told)" 'as bob@example.org' 'Bob B' 'collected in digests' 'no copy of your own' 'nomail until'
    lacks "$(told)" '#' 'DS' ada@
    told | sed 's/^/> /' >quoted
    mail_from bob@example.org config "$(cat quoted)"
    has "$(told)" 'collected in digests'
    ll-conf "$L" list.language=de
    mail_from bob@example.org config 'Hallo'
    has "$(told)" 'gebündelt als Sammelmail'
    mail_from cy@example.org config ''
    lacks "$(told cy@example.org)" nomail
}

test_without_a_credential_a_member_confirms_once() {
    new_list
    mail_from bob@example.org config 'Digest, please.' 'no dupes' 'name Bob B' '> nomail' 'Mail me if that fails' '-- ' 'name Other'
    has "$(told)" '    digest' nodupes 'name Bob B'
    same 'bob@example.org|-|' "$(table bob@example.org)"
    answer bob@example.org 'I am away'
    same 'bob@example.org|-|' "$(table bob@example.org)"
    answer bob@example.org
    same 'bob@example.org|DC|Bob B' "$(table bob@example.org)"
    has "$(told)" 'you get digests from now on'
}

test_with_a_password_one_mail_will_do_and_the_subject_may_carry_the_word() {
    new_list
    with_password
    echo 'password bobs own secret' | message bob@example.org 'Subject: nomail' | deliver config
    same 'bob@example.org|N|' "$(table bob@example.org)"
    mail_from bob@example.org config 'password wrong' mail
    has "$(told)" 'not accepted'
    wish mail
    same 'bob@example.org|-|' "$(table bob@example.org)"
}

test_a_member_changes_only_their_own_row() {
    new_list
    ll-subchange --moderated "$L" bob@example.org >/dev/null
    wish digest nomoderated 'subchange --nomoderated bob@example.org' 'unsubscribe ada@example.org' who moderator
    same 'ada@example.org|A|Ada Admin bob@example.org|DM|' "$(table)"
    has "$(told)" 'only your own subscription'
    lacks "$(told)" ada@
}

test_a_pause_ends_by_itself() {
    new_list
    for date in 2099-01-15 15.1.2099 '15 January 2099' 'Jan 15th, 2099' 15/1/2099 1/15/2099; do
        ll-subchange --until "$date" "$L" bob@example.org >/dev/null
        same 'bob@example.org 2099-01-15' "$(xargs <"$L/pauses")"
    done
    while IFS='|' read -r date cure; do
        admin "subchange --nomail --until=$date bob@example.org"
        has "$(reply)" error: "$cure"
    done <<'END'
1/2/27|which is the day
2020-01-01|in the past
31.2.2099|not a date
END
    mail_from bob@example.org config 'nomail until soon'
    has "$(told)" 'not a date'
    wish 'nomail until 1.2.2099'
    has "$(told)" 'again on 2099-02-01'
    ll-janitor "$L"
    same 'bob@example.org|N|' "$(table bob@example.org)"
    printf 'bob@example.org\t%s\n' "$(date -u +%F)" >"$L/pauses"
    ll-janitor "$L"
    same 'bob@example.org|-| ' "$(table bob@example.org) $(cat "$L/pauses")"
}

test_own_posts_and_second_copies_can_be_spared() {
    new_list
    printf 'cy@example.org\tC\t\ndi@example.org SC\n' >>"$L/subscribers"
    ll-subchange --nometoo --alias=b@example.net "$L" bob@example.org >/dev/null
    echo hi | message b@example.net 'Cc: Cy <CY@example.org>, di@example.org, ada@example.org' | deliver ''
    same 'ada@example.org di@example.org' "$(recipients)"
    mail_from ada@example.org '' hi
    same 4 "$(mail_count)"
}

test_a_new_address_needs_both_to_agree() {
    new_list
    with_password
    ll-subchange --moderator --digest --until=2099-01-01 --alias=b@example.net "$L" bob@example.org >/dev/null
    mail_from bob@example.org config 'password bobs own secret' 'address new@example.org'
    has "$(told)" 'asks new@example.org to confirm'
    answer new@example.org 'I am away'
    has "$(table)" bob@
    answer new@example.org
    same 'ada@example.org|A|Ada Admin new@example.org|NDO|' "$(table)"
    same password "$(ll-credential "$L" new@example.org)"
    same 'b@example.net new@example.org new@example.org 2099-01-01' "$(cat "$L/aliases" "$L/pauses" | xargs)"
    same 'bob@example.org new@example.org' "$(recipients)"
}

test_the_answer_does_not_show_who_is_subscribed_or_banned() {
    new_list
    ll-rule "$L" ban troll@example.org
    for other in free ada troll; do
        wish "alias $other@example.org"
        told | xargs -0 echo | tr '\n' ' ' | sed "s/$other@/X@/" >"$other"
    done
    cmp free ada
    cmp free troll
    same bob@example.org "$(recipients)"
    wish 'address ada@example.org'
    answer ada@example.org
    has "$(told)" 'cannot be used'
    wish 'address late@example.org'
    mail_to late@example.org | field Reply-To >question
    ll-rule "$L" ban late@example.org
    mail_from late@example.org "$(cat question)" ok
    same 'ada@example.org|A|Ada Admin bob@example.org|-|' "$(table)"
}

test_an_alias_may_post_and_proves_nothing() {
    new_list
    wish 'alias b@example.net'
    answer b@example.net
    has "$(told)" 'also write from b@example.net'
    mail_from b@example.net '' hello
    same 'ada@example.org bob@example.org' "$(recipients)"
    mail_from b@example.net config digest
    has "$(told b@example.net)" 'not accepted'

    ll-subchange --alias=a@example.net "$L" ada@example.org >/dev/null
    for from in a@example.net ada+phone@example.org; do
        mail_from $from '' "$PASSWORD"
        same $from "$(recipients)"
    done
    mail_from a@example.net admin "$PASSWORD" who
    lacks "$(told a@example.net)" bob@
    ll-subchange --moderated "$L" bob@example.org >/dev/null
    mail_from b@example.net '' hello
    has "$(ll-held "$L")" b@example.net
    ll-rule "$L" ban '/^bob@/'
    mail_from b@example.net '' again
    same 0 "$(mail_count)"
    ll-unsubscribe "$L" bob@example.org >/dev/null
    lacks "$(cat "$L/aliases")" b@example.net
}

test_an_administrator_moves_a_member_but_not_their_powers() {
    new_list
    with_password
    ll-subchange --moderator --moderated "$L" bob@example.org >/dev/null
    admin 'subchange bob@example.org new@example.org' 'subchange --address=ada@example.org bob@example.org' \
        'subchange --address=x@example.org ada@example.org' 'subchange --address=list-owner@example.com bob@example.org'
    has "$(reply)" 'subchange --address=NEW OLD' 'is already subscribed' "Only the list's sysadmin"
    admin 'subchange --address=new@example.org bob@example.org'
    same 'ada@example.org|A|Ada Admin new@example.org|M|' "$(table)"
    lacks "$(cat "$L/credentials")" new@ bob@
    has "$(told new@example.org)" 'has not moved with you'
    mail_from ada@example.org config "$PASSWORD" 'address x@example.org'
    same ada@example.org "$(recipients)"
    ll-subchange --address=x@example.org "$L" ada@example.org >/dev/null
    same 'x@example.org|A|Ada Admin password' "$(table x@example.org) $(ll-credential "$L" x@example.org)"
}

test_a_new_password_is_never_shown_or_kept() {
    new_list
    for where in config admin '' owner; do
        proof=$PASSWORD && [ "$where" != config ] || proof=digest
        mail_from ada@example.org "$where" "$proof" 'newpassword brand new secret'
        same ada@example.org "$(recipients)"
        has "$(reply)" 'not accepted'
        exits 1 grep -r 'brand new' "$L" out
    done
    mail_from ada@example.org config "$PASSWORD" 'Newpassword: brand new secret'
    has "$(reply)" 'password has been changed'
    exits 1 grep -r 'brand new' "$L" out
    admin who
    lacks "$(reply)" bob@
    mail_from ada@example.org admin 'password brand new secret' who
    has "$(reply)" bob@
}

test_the_archive_obeys_its_access() {
    new_list
    for subject in One Two Three; do echo "Text $subject" | message ada@example.org "Subject: $subject" | deliver ''; done
    wish 'index 2' 'get 1' 'get 9'
    has "$(mail_to bob@example.org)" '2. Two (ada@example.org' '3. Three' 'Text One' 'no post number 9'
    lacks "$(told)" '1. One'
    rm "$L/config/archive.access"
    wish index 'get 1'
    has "$(told)" 'not open to you'
    lacks "$(told)" One
    mail_from ada@example.org config 'get 1'
    answer ada@example.org
    has "$(reply)" 'not open to you' # her cookie is not on record
    mail_from ada@example.org config "$PASSWORD" 'get 1'
    has "$(reply)" 'Text One'
}

test_export_has_all_about_them_and_nothing_of_others() {
    new_list
    with_password
    admin 'subchange --digest Bob B <bob@example.org>'
    mail_from bob@example.org '' 'My own words'
    mail_from ada@example.org '' 'Her words'
    mail_from bob@example.org config 'password bobs own secret' export
    has "$(told)" 'Bob B' 'method "password"' 'My own words' 'subchange bob@example.org D'
    lacks "$(told)" ada@ 'Her words' "$(grep bob@ "$L/credentials" | cut -f 3)"
}

test_what_removes_an_administrator_needs_her_level() {
    new_list
    printf 'cy@example.org\tA\t\n' >>"$L/subscribers"
    ll-conf "$L" admin.minlevel=5
    for word in unsubscribe forget; do
        mail_from ada@example.org config $word
        answer ada@example.org
        has "$(table)" ada@
    done
    mail_from ada@example.org config "$PASSWORD" unsubscribe
    lacks "$(table)" ada@
}

test_the_habits_of_mailmans_users_carry_over() {
    new_list
    : | message cy@example.org 'Subject: subscribe' | deliver request
    answer cy@example.org ''
    mail_from di@example.org join ''
    answer di@example.org ''
    mail_from bob@example.org leave ''
    answer bob@example.org ''
    mail_from cy@example.org request digest
    answer cy@example.org
    same 'ada@example.org|A|Ada Admin cy@example.org|D| di@example.org|-|' "$(table)"
    mail_from ed@example.org request help
    has "$(told ed@example.org)" list-config@
}

test_an_old_list_names_no_address_that_it_lacks() {
    new_list
    ll-subscribe "$L" cy@example.org >/dev/null
    has "$(told cy@example.org)" list-config@
    (cd "$L/workflow" && rm config request join leave)
    forget_mail
    ll-subscribe "$L" di@example.org >/dev/null
    : | message di@example.org | deliver help
    lacks "$(cat out/new/*)" config
    ll-check "$L" >/dev/null
    has "$(ll-link --upgrade "$L")" 'Added workflow/config' '|config|'
}

test_a_slip_is_explained_and_a_sentence_changes_nothing() {
    new_list
    with_password
    mail_from bob@example.org config 'password bobs own secret' 'set digest on' 'Name is wrong, please fix' 'address jo at example.org' 'new password zebra'
    same 'bob@example.org|D|' "$(table bob@example.org)"
    has "$(told)" '"address" was not done' 'one word'
    mail_from bob@example.org config 'New password: zebra' 'digest off'
    exits 1 grep -r zebra "$L" out
}

test_no_other_address_escapes_a_rule() {
    new_list
    ll-rule "$L" reject bob@example.org
    ll-subchange --alias=b@example.net "$L" bob@example.org >/dev/null
    mail_from b@example.net '' hello
    same b@example.net "$(recipients)"
    wish 'address new@example.org'
    answer new@example.org
    same 'new@example.org|M|' "$(table new@example.org)"
}

test_a_signature_or_the_end_of_a_sentence_does_not_displace_a_command() {
    new_list
    with_password
    for text in 'Mail: bob@example.org' 'Address: bob@example.net' 'Mail: bob@example.net' \
        'I will be away for a while and could not find out how, so thanks for your
help.'; do
        ll-subchange --mail "$L" bob@example.org
        printf '%s\n' 'password bobs own secret' '' Bob "$text" |
            message bob@example.org 'Subject: nomail' | deliver config
        same 'bob@example.org|N|' "$(table bob@example.org)"
    done
    mail_from bob@example.org config 'password bobs own secret' digest '' Bob 'Mail: bob@example.org'
    same 'bob@example.org|ND|' "$(table bob@example.org)"
    mail_from bob@example.org config 'password bobs own secret' \
        'Hello, could you please make these two changes to my subscription for me:' nodigest. mail.
    same 'bob@example.org|-|' "$(table bob@example.org)"
    mail_from bob@example.org config 'password bobs own secret' 'Address: bob@example.net'
    has "$(recipients)" bob@example.net
}
