# Passwords that slip, questions, leaving, and hand edits.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

test_a_password_does_not_reach_the_list_however_it_slips() {
    new_list
    while IFS='|' read -r subject text; do
        forget_mail
        rm -rf "$L/state/counters"
        printf '%b\n' "$text" | sed "s/SECRET/${PASSWORD#* }/" |
            message ada@example.org "Subject: $(echo "$subject" | sed "s/SECRET/${PASSWORD#* }/")" | deliver '' 2>/dev/null
        same "$subject|$text ada@example.org" "$subject|$text $(recipients)"
        has "$(reply | tr '\n' ' ')" 'your password'
    done <<'END'
Hi|password:SECRET\nwho
Hi|password correct  horse battery\nwho
Hi|Password=SECRET
Hi|passwordSECRET
Hi|password\nSECRET\nand more\nand more\nand more\nand more
Hi|Hello\nall\nof\nyou\nPassword:\n\nSECRET\nand\nso\non\nand on
Hi|password - SECRET
Hi|password = "SECRET"
Hi|Hello, my password is SECRET. Please add Cy.
Hi|password SECRET thanks
Hi|password correct horse\nbattery
Hi|Password Correct horse battery.
Hi|pw SECRET
Hi|Passwort: SECRET
Hi|pass word SECRET
Hi|pasword:SECRET
Hi|password：SECRET
Hi|SECRET\nadd Cy please
Hi|Please\nadd\nCy\nand\nDi\nand\nEd\nSECRET
Hi|On Monday Ada wrote:\n> password=SECRET
Re: password SECRET|hello
password:SECRET|hello
SECRET|hello
password|SECRET
Re: [garden] SECRET|hello
Hi|approve SECRET
Hi|SECRET is my password
Hi|Password: Correct Horse Battery
Hi|I will pass it on. The secret is mulch.\nThey approved the plan, so pass this on.\nWe pass by, as approved today.\nmy password is SECRET\nAda
END
    same '' "$(ls "$L/archive/new")"
    mail_from ada@example.org '' 'The password for the shed is on the door.' 'Please pass it on.'
    has "$(mail_to bob@example.org)" shed
}

test_a_forger_cannot_stop_posts_by_using_up_the_search() {
    new_list
    for n in $(seq 31); do mail_from ada@example.org '' "word$n"; done
    has "$(mail_to bob@example.org)" word31
    mail_from ada@example.org '' "password:${PASSWORD#* }"
    same ada@example.org "$(recipients)"
}

test_the_question_shows_exactly_what_will_run() {
    new_list
    : >"$L/credentials"
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin setconfig "post.footer = Reset your \\" 'password at evil.example'
    has "$(reply)" 'password at evil.example'
    mail_from ada@example.org admin 'password swordfish' '# tag 0000000000000000' who
    has "$(reply)" 'a line with a password' 'tag 0000000000000000' who
    lacks "$(reply)" swordfish
}

test_a_password_is_found_when_respelt_or_enclosed() {
    new_list
    while IFS='|' read -r secret type text; do
        printf 'ada@example.org\tpassword\t%s\n' "$(mkpasswd -m md5crypt "$secret")" >"$L/credentials"
        forget_mail
        rm -rf "$L/state/counters"
        printf '%b\n' "--b\n${type:+\nHello\n--b\nContent-Type: $type\n}\n$text\n--b--" |
            message ada@example.org 'Content-Type: multipart/mixed; boundary=b' | deliver '' 2>/dev/null
        same "$text ada@example.org" "$text $(recipients)"
    done <<'END'
joe.smith42||password joe. Smith42
Tr0ub4dor&3||password tr0ub4dor&3
Tr0ub4dor&3||Tr0ub4dor&3 subscribe cy@example.org
Tr0ub4dor&3|text/plain; name=notes.txt|Password = Tr0ub4dor&3
Tr0ub4dor&3|message/rfc822|Subject: old\n\npassword\nTr0ub4dor&3
END
}

test_an_out_of_office_reply_removes_nobody_who_was_appointed_after_the_question() {
    new_list
    mail_from bob@example.org unsubscribe ''
    ll-subchange --admin "$L" bob@example.org
    answer bob@example.org 'I am away.'
    has "$(mail_to bob@example.org) $(table)" 'type the word "ok"' 'bob@example.org|A|'
}

test_an_out_of_office_reply_removes_nobody_who_runs_the_list() {
    new_list
    for flag in admin moderator; do
        ll-subchange --noadmin --$flag "$L" bob@example.org
        mail_from bob@example.org unsubscribe ''
        mail_from bob@example.org "$(mail_to bob@example.org | field Reply-To)" 'I am away until May.' 'Yes, really.'
        has "$(mail_to bob@example.org)" 'type the word "ok"'
    done
    ll-subchange --admin "$L" bob@example.org
    mail_from ada@example.org unsubscribe ''
    address=$(mail_to ada@example.org | field Reply-To)
    ll-conf "$L" admin.minlevel=5
    mail_from ada@example.org "$address" ok
    has "$(reply)" 'same proof as a command'
    mail_from ada@example.org unsubscribe ''
    has "$(reply)" 'same proof as a command'
    same 2 "$(ll-list --count "$L")"
}

test_credentials_do_not_come_back_with_a_line() {
    new_list
    cp "$L/subscribers" whole
    for damage in d 's/\tA\t/\tadmin\t/'; do
        sed "$damage" whole >"$L/subscribers"
        ll-janitor "$L"
        has "$(cat "$L/credentials")" ada@
    done
    sed /ada@/d whole >"$L/subscribers"
    ll-janitor "$L"
    cp whole "$L/subscribers"
    admin who
    has "$(reply)" 'no way of proving'
    lacks "$(reply)" level
}

test_check_remarks_on_a_des_hash_and_on_an_initial() {
    new_list
    printf 'bob@example.org\tpassword\t%s\n' "$(mkpasswd -m descrypt secret)" >>"$L/credentials"
    echo 'a@example.org A Smith' >>"$L/subscribers"
    exits 1 ll-check "$L"
    has "$(said)" 'bob@example.org, password: a DES hash' '"a@example.org A Smith": this makes an administrator'
}

test_a_sites_address_can_ask_for_a_flag() {
    new_list
    ll-credential "$L" bob@example.org sender
    echo "|ll-auth --level 1 DIR ll-require --flag AO DIR sh -c 'echo \$LL_USER >>$T/ran'" >"$L/workflow/deploy"
    ll-link "$L"
    mail_from bob@example.org deploy go
    has "$(mail_to bob@example.org)" 'not open to bob@example.org'
    mail_from ada@example.org deploy "$PASSWORD" go
    ll-subchange --moderator "$L" bob@example.org
    mail_from bob@example.org deploy go
    same 'ada@example.org bob@example.org' "$(xargs <ran)"
    exits 99 env SENDER=x ll-auth --level 0 "$L" ll-require --flag O "$L" true <<END
From: bob@example.org

END
}

test_secrets_are_made_and_plugins_run_without_the_lock() {
    new_list
    script ll-auth-probe 'case $1 in level) echo 4 ;; *) flock -n "$2/lock" true || echo "$1" >>"$HOME/locked"' \
        'echo "$1" >>"$HOME/calls"; printf "verdict pass\ndata x\n" ;; esac'
    ll-conf "$L" auth.mechanism=probe admin.minlevel=4
    ll-subscribe "$L" cy@example.org
    echo di@example.org | ll-subscribe "$L"
    ll-subchange --admin "$L" cy@example.org
    mail_from cy@example.org admin 'subscribe ed@example.org'
    same 'generate generate check generate' "$(xargs <calls)"
    [ ! -e locked ]
}

test_a_plugin_that_fails_leaves_no_child_behind() {
    new_list
    script ll-auth-leaky '[ "$1" != level ] || exec echo 6' 'flock "$HOME/child" sleep 100 & until ! flock -n "$HOME/child" true; do :; done; exit 3'
    echo 'ada@example.org leaky x' >>"$L/credentials"
    exits 75 admin who
    flock -w 20 "$T/child" true
}

test_a_forger_cannot_switch_off_the_search_for_a_password() {
    new_list
    for n in $(seq 30); do mail_from ada@example.org '' "Note number $n"; done
    mail_from ada@example.org '' password "${PASSWORD#* }" who
    same ada@example.org "$(recipients)"
    mail_from ada@example.org '' 'The seeds came.'
    same 'ada@example.org bob@example.org' "$(recipients)"
}

test_a_question_decides_nothing() {
    new_list
    mail_from stranger@example.net '' hello
    notice=$(mail_to ada@example.org | field Reply-To)
    for line in 'Approve?' 'Approve or reject, what do you think' 'Reject?'; do
        mail_from ada@example.org "$notice" "$PASSWORD" "$line"
        has "$(ll-held "$L")" stranger@
    done
}

test_a_rule_that_does_not_fit_gets_an_error() {
    new_list
    admin 'ban Troll <troll@example.net>' 'ban other@example.net for spam' 'rule hold Subject: pills'
    same 3 "$(reply | grep -c 'error:')"
}
