# The methods other than gpg, and the plugin interface.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

# through LEVEL LINE...: Ada's message passes ll-auth; prints the method and what the program got.
through() {
    level=$1 && shift
    printf '%s\n' "$@" | message ada@example.org | SENDER=ada@example.org ll-auth --level "$level" "$L" sh -c 'echo "$LL_METHOD"; cat'
}

# The address that a reply to Ada's one mail goes to.
reply_address() {
    mail_to ada@example.org | field Reply-To
}

otp() {
    echo "otp $(sed -n "s/^ *$1  //p" sheet)"
}

test_every_method_against_every_level() {
    new_list
    hash=$(cut -f 3 "$L/credentials")
    ll-credential "$L" ada@example.org skey >sheet
    skey=$(grep skey "$L/credentials")
    for row in none:0 sender:1 cookie:3 password:5 skey:7; do
        method=${row%:*}
        for level in 0 1 2 3 4 5 6 7 8 9; do
            case $method in
            skey) echo "$skey" && proof=$(otp 99) ;;
            password) echo "ada@example.org password $hash" && proof=$PASSWORD ;;
            *) echo "ada@example.org $method" && proof=hello ;;
            esac >"$L/credentials"
            rm -rf "$L/state/counters" && forget_mail
            got=$(through $level "$proof" 2>/dev/null | head -n 1)
            if mail_files | xargs -r grep -q 'Reply-To: list-confirm-' && [ "$(mail_count)" = 1 ]; then got=cookie; fi
            if [ $level = 0 ]; then expected=none; elif [ $level -le "${row#*:}" ]; then expected=$method; else expected=; fi
            same "$row $level $expected" "$row $level $got"
        done
    done
}

test_the_strongest_method_is_tried_first() {
    new_list
    ll-credential "$L" ada@example.org sender
    ll-credential "$L" ada@example.org skey >sheet
    same skey "$(through 1 "$PASSWORD" "$(otp 99)" | head -n 1)"
    same password "$(through 1 "$PASSWORD" "> $(otp 99)" | head -n 1)"
    same sender "$(through 1 hello | head -n 1)"
    exits 99 through 1 'password wrong'
}

test_a_message_with_no_author_or_several_is_nobodys() {
    new_list
    ll-credential "$L" ada@example.org sender
    for header in 'To: x@example.org' 'From: ada@example.org, eve@example.net' 'From: ada@example.org\nFrom: eve@example.net' \
        'From: <ada@example.org> <eve@example.net>' 'From: ada@example.org <eve@example.net>' 'From: "ada@example.org" <eve@example.net>'; do
        printf '%b\n\nhello\n' "$header" >mail
        exits 99 env SENDER=ada@example.org ll-auth --level 1 "$L" cat <mail
        SENDER=ada@example.org ll-auth --level 0 "$L" cat <mail >got
        cmp got mail
    done
    for header in 'FROM: (the boss) Admin, Ada\n\t<ada@example.org> (x@y)' 'from : ada@example.org (Ada (A))' 'From: Staff: ada@example.org;'; do
        printf '%b\n\nhello\n' "$header" >mail
        SENDER=ada@example.org ll-auth --level 1 "$L" cat <mail >got
        cmp got mail
    done
}

test_a_cookie_holds_the_request_until_ok_comes_back() {
    new_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'unsubscribe --nogoodbye bob@example.org'
    question=$(reply) address=$(reply_address)
    has "$question" '  #   unsubscribe --nogoodbye bob@example.org' '"ok"'
    same '' "$(echo "$question" | grep -v '^  #' | tr -d '\n')"
    echo "$address" | grep -Eq '^list-confirm-[0-9a-z]{16}@example.com$'
    mail_from ada@example.org "$address" 'I am away.' '> ok' "$question"
    has "$(reply)" 'type the word "ok"'
    same 2 "$(ll-list --count "$L")"
    mail_from ada@example.org "$(echo "$address" | tr '[:lower:]' '[:upper:]')" 'OK!' 'subscribe eve@example.net'
    has "$(reply)" 'ok: unsubscribe bob@example.org'
    same 'ada@example.org|A|Ada Admin' "$(table)"
    has "$(tail -n 1 "$L/log")" "$(printf '\tcookie\t')"
    ll-subscribe "$L" bob@example.org
    mail_from ada@example.org "$address" ok
    has "$(reply)" 'already used'
    same 2 "$(ll-list --count "$L")"
}

test_a_cookie_expires_and_cannot_be_made_up() {
    new_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'unsubscribe bob@example.org'
    address=$(reply_address)
    for token in 0000000000000000 ../../format ''; do
        mail_from ada@example.org "list-confirm-$token@example.com" ok
        has "$(reply)" unknown
    done
    age 8 "$L"/state/cookies/*
    mail_from ada@example.org "$address" ok
    has "$(reply)" expired
    same 2 "$(ll-list --count "$L")"
}

test_a_cookie_resumes_the_workflow_that_it_came_from() {
    new_list
    ll-credential "$L" ada@example.org cookie
    printf '%s\n' "|echo first >>$T/ran" "|ll-auth --level 3 $L sh -c 'echo \$LL_METHOD; tail -n 1' >>$T/ran" "|echo third >>$T/ran" >"$L/workflow/deploy"
    mail_from ada@example.org deploy 'version 2'
    mail_from ada@example.org "$(reply_address)" ok
    same 'first cookie version 2 third' "$(xargs <ran)"

    forget_mail
    echo alone | message ada@example.org >mail
    exits 99 env SENDER=ada@example.org ll-auth --level 3 "$L" sh -c 'tail -n 1 >got
        echo "$1" >>got' sh "it's" <mail
    mail_from ada@example.org "$(reply_address)" ok
    same "alone it's" "$(tr '\n' ' ' <got | sed 's/ $//')"
}

test_a_deferred_confirmation_completes_once() {
    new_list
    ll-credential "$L" ada@example.org cookie
    echo 'subscribe --nowelcome cy@example.org' | message ada@example.org >request
    deliver admin <request
    deliver admin <request
    address=$(reply_address)
    echo ok | message ada@example.org >confirmation
    rm -r "$T/out" && : >"$T/out"
    exits 75 deliver "$address" <confirmation
    rm "$T/out" && age 8 "$L"/state/cookies/*
    deliver "$address" <confirmation
    deliver "$address" <confirmation
    deliver admin <request
    has "$(reply)" 'ok: subscribe'
    same 1 "$(grep -c 'subscribe cy' "$L/log")"
}

test_held_mail_is_bounded() {
    new_list
    ll-credential "$L" ada@example.org cookie
    for i in $(seq 20); do echo "who $i" | message ada@example.org | deliver admin; done
    same '13 8' "$(mail_count) $(find "$L/state/cookies" -type f | wc -l)"
    has "$(cat "$T"/out/new/*)" 'Confirm none that you did not send'
    rm -r "$L/state/counters"
    truncate -s 128M "$L/state/cookies/large"
    mail_from ada@example.org admin who
    has "$(reply)" 'Too much mail is being held'
    rm "$L/state/cookies/large" && (cd "$L/state/cookies" && seq 1000 | xargs touch)
    mail_from ada@example.org admin who
    has "$(reply)" 'Too much mail is being held'
}

test_a_wrong_proof_does_not_fall_back_to_a_cookie() {
    new_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'password wrong' who
    has "$(reply)" 'password is wrong'
    [ ! -e "$L/state/cookies" ]
}

test_a_password_may_be_in_a_header_and_a_typed_one_wins() {
    new_list
    echo hello | message ada@example.org 'Approved: correct horse' ' battery' | SENDER=a@example.org ll-auth "$L" cat >got
    has "$(cat got)" hello
    lacks "$(cat got)" Approved battery
    lacks "$(through 5 '> password old one' "$PASSWORD" text)" 'old one' horse
    has "$(through 5 "> $PASSWORD" text)" text
    exits 99 through 5 "> $PASSWORD" 'password wrong'
    exits 99 through 5 'password wrong' "$PASSWORD"
    exits 99 through 5 'password Correct horse battery'
}

test_hashes_from_mkpasswd_work() {
    new_list
    for kind in yescrypt sha512crypt bcrypt; do
        echo "ada@example.org password $(mkpasswd -m $kind "don't--panic")" >"$L/credentials"
        has "$(through 5 "password don’t—panic")" password
    done
    for data in '' '*' '!' '*0' "don't--panic"; do
        echo "ada@example.org password $data" >"$L/credentials"
        exits 99 through 5 "password ${data:-x}"
    done
}

test_no_secret_reaches_the_program_in_any_part() {
    new_list
    secret=${PASSWORD#* }
    message ada@example.org "Subject: $secret" 'Content-Type: multipart/mixed; boundary=b' >mail <<END
--b
Content-Type: multipart/alternative; boundary=a

--a
Content-Transfer-Encoding: base64

$(printf '%s\nwho\nAs agreed it is %s.\n' "$PASSWORD" "$secret" | base64)
--a
Content-Type: text/html

<p>password <b>correct</b>&nbsp;horse battery</p><p>who</p>
--a--
--b
Content-Type: message/rfc822

Approved: $secret
Content-Transfer-Encoding: quoted-printable

password corr=
ect horse battery
--b--
END
    SENDER=a@example.org ll-auth "$L" cat <mail >got
    has "$(cat got)" who 'As agreed'
    lacks "$(cat got)" horse base64
    deliver admin <mail
    has "$(reply)" 'ok: who'
    exits 1 grep -ra horse "$L" "$T/out"
}

test_guessing_is_throttled() {
    new_list
    ll-credential "$L" ada@example.org skey >sheet
    for i in $(seq 9); do mail_from ada@example.org admin "password guess $i"; done
    admin who
    has "$(reply)" 'ok: who'
    mail_from ada@example.org admin 'password guess 10'
    has "$(reply)" 'someone is guessing'
    exits 99 through 5 "$PASSWORD"
    has "$(said)" 'too many wrong tries'
    same skey "$(through 5 "$(otp 99)" | head -n 1)"
    sed -i "s/.*/$(($(date +%s) - 3601))/" "$L"/state/counters/*
    same password "$(through 5 "$PASSWORD" | head -n 1)"
}

test_the_vectors_of_rfc_2289() {
    new_list
    same 27 "$(wc -l <"$TESTS/data/rfc2289-vectors")"
    # Words and hex are the same password; number 0 follows number 1; and 99 steps lead from 0 to 99.
    while IFS='|' read -r hash _ seed count hex words; do
        data=$(ll-auth-skey enrol "$L" ada@example.org "$hash" 500 "$seed" "$words")
        same "data $hash 500 $(echo "$seed $hex" | tr '[:upper:]' '[:lower:]')" "$data"
        case $count in
        0) zero=$words ;;
        1)
            ll-credential "$L" ada@example.org skey "$hash" 1 "$seed" "$hex"
            same skey "$(through 7 "otp $zero" | head -n 1)"
            ;;
        esac
    done <"$TESTS/data/rfc2289-vectors"
}

# calculate ALGORITHM FORM SEED PHRASE COUNT...: tcllib's calculator.
calculate() {
    algorithm=$1 form=$2 seed=$3 phrase=$4 && shift 4
    echo "package require otp; foreach n {$*} {puts [otp::otp-$algorithm -$form -seed $seed -count \$n {$phrase}]}" | tclsh
}

test_the_high_vectors_and_tcllibs_calculator_agree_with_us() {
    new_list
    grep '|99|' "$TESTS/data/rfc2289-vectors" >high
    while IFS='|' read -r hash phrase seed _ _ words; do
        calculate "$hash" words "$seed" "$phrase" 100 98 >theirs
        # shellcheck disable=SC2046 # six words, six arguments
        ll-credential "$L" ada@example.org skey "$hash" 100 "$seed" $(head -n 1 theirs)
        same skey "$(through 7 "otp $words" | head -n 1)"
        same skey "$(through 7 "otp $(tail -n 1 theirs)" | head -n 1)"
    done <high
    same skey "$(through 7 "OTP  $(calculate sha1 hex correct "OTP's are good" 97 | sed 's/..../& /g')" | head -n 1)"
}

test_a_one_time_password_works_once_and_five_may_be_skipped() {
    new_list
    ll-credential "$L" ada@example.org skey >sheet
    has "$(cat sheet)" 'cross it off'
    same 100 "$(grep -Ec '^ +[0-9]+  ([A-Z]+ ){5}[A-Z]+$' sheet)"
    mail_from ada@example.org admin "$(otp 99 | tr '[:upper:]' '[:lower:]' | sed 's/ /   /g')" who
    has "$(reply)" 'ok: who' 'next one-time password is number 98'
    for number in 99 92; do
        mail_from ada@example.org admin "$(otp $number)" who
        has "$(reply)" 'wrong or already used' 'number 98'
    done
    mail_from ada@example.org admin "otp $(grep '^ *93 ' sheet)" who
    has "$(reply)" 'number 92'
    mail_from ada@example.org admin "$(otp 95)" who
    has "$(reply)" 'wrong or already used'
    mail_from ada@example.org admin 'otp this is not six words' who
    has "$(reply)" 'typing mistakes'
    exits 1 grep -rai "$(otp 93 | cut -c 5-)" "$L"
}

test_a_warning_comes_when_ten_are_left() {
    new_list
    calculate md5 words seed phrase-of-ten 12 11 10 1 0 >theirs
    ll-credential "$L" ada@example.org skey md5 12 seed "$(sed -n 1p theirs)"
    mail_from ada@example.org admin "otp $(sed -n 2p theirs)"
    lacks "$(reply)" Warning
    mail_from ada@example.org admin "otp $(sed -n 3p theirs)"
    has "$(reply)" 'number 9' 'ten or fewer'
    ll-credential "$L" ada@example.org skey md5 1 seed "$(sed -n 4p theirs)"
    mail_from ada@example.org admin "otp $(sed -n 5p theirs)"
    has "$(reply)" 'used up'
    exits 100 ll-credential "$L" ada@example.org skey md6 1 seed "$(sed -n 4p theirs)"
}

test_a_one_time_password_is_spent_even_if_the_request_fails() {
    new_list
    ll-credential "$L" bob@example.org skey >sheet
    mail_from bob@example.org admin "$(otp 99)" who
    has "$(mail_to bob@example.org)" 'not an administrator' 'number 98'
    ll-subchange --admin "$L" bob@example.org
    mail_from bob@example.org admin "$(otp 99)" who
    has "$(mail_to bob@example.org)" 'already used'
}

test_a_deferred_one_time_password_completes_once() {
    new_list
    ll-credential "$L" ada@example.org skey >sheet
    script job "[ -e $T/up ] || exit 111; tail -n 1 >>$T/ran"
    echo "|ll-auth --level 7 $L $T/bin/job" | tee "$L/workflow/job" >"$L/workflow/other"
    printf '%s\nthe work\n' "$(otp 99)" | message ada@example.org >mail
    exits 75 deliver job <mail
    touch up
    deliver other <mail
    [ ! -e ran ]
    deliver job <mail
    deliver job <mail
    same 'the work' "$(cat ran)"
}

test_auth_mechanism_equips_new_subscribers() {
    new_list
    ll-conf "$L" auth.mechanism=password
    admin 'subscribe cy@example.org' 'subscribe --nowelcome di@example.org'
    line=$(mail_to cy@example.org | grep -E '^password [0-9a-z]{16}$')
    has "$(reply)" 'no password credential was made'
    exits 1 grep -ra "${line#* }" "$L" "$(mail_files ada@example.org)"
    echo "$line" | message cy@example.org | SENDER=a@example.org ll-auth --level 5 "$L" true

    ll-conf "$L" auth.mechanism=skey
    ll-subscribe "$L" ed@example.org
    mail_to ed@example.org >sheet
    otp 99 | message ed@example.org | SENDER=a@example.org ll-auth --level 7 "$L" true
    exits 0 ll-subscribe --nowelcome "$L" flo@example.org
    has "$(said)" 'no skey credential was made'

    for method in cookie gpg none; do
        ll-conf "$L" auth.mechanism=$method
        ll-subscribe --nowelcome "$L" $method@example.org
    done
    same 'ada password cy password ed skey cookie cookie' "$(cut -f 1,2 "$L/credentials" | sed 's/@example.org//' | xargs)"
}

test_a_site_adds_a_method_with_a_shell_script() {
    new_list
    script ll-auth-pin 'case $1 in' 'level) echo 4 ;;' 'enrol) echo "data $4" ;;' 'generate) printf "data 2468\n\npin 2468\n" ;;' \
        'check) read -r pin <&3; given=$(sed -n "s/^pin //p" <&4)' \
        '  if [ -z "$given" ]; then echo verdict absent' \
        '  elif [ "$given" = "$pin" ]; then printf "verdict pass\nhide pin %s\n" "$pin"' \
        '  else printf "verdict fail\nreason That is not your PIN.\n"; fi ;;' 'esac'
    ll-credential "$L" ada@example.org pin 97531
    got=$(through 4 'pin 97531' text)
    same pin "$(echo "$got" | head -n 1)"
    lacks "$got" 'pin 97531'
    exits 99 through 5 'pin 97531'
    mail_from ada@example.org admin 'pin 1' who
    has "$(reply)" 'That is not your PIN.'
    ll-conf "$L" auth.mechanism=pin
    ll-subscribe "$L" cy@example.org
    has "$(mail_to cy@example.org)" 'pin 2468'
}

test_a_missing_or_crashing_plugin_defers() {
    new_list
    echo 'ada@example.org odd' >>"$L/credentials"
    exits 75 admin 'unsubscribe bob@example.org'
    has "$(said)" 'll-auth-odd: no such plugin'
    for body in 'kill -SEGV $$' 'echo verdict pass; exit 1' 'exit 0' 'echo verdict passable'; do
        script ll-auth-odd '[ "$1" != level ] || exec echo 8' "$body"
        exits 75 admin 'unsubscribe bob@example.org'
    done
    same '2 0' "$(ll-list --count "$L") $(mail_count)"
}

test_a_lists_own_phrase_may_name_the_level_that_is_missing() {
    new_list
    ll-conf "$L" admin.minlevel=7
    mkdir -p "$L/text"
    echo 'no-credential = Level {detail} is needed.' >"$L/text/phrases"
    admin who
    has "$(reply)" 'Level 7 is needed.'
}
