# The steps, ll-incoming, delivering once, and the transports.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

request() {
    printf '%s\n' "$PASSWORD" "$@" | message ada@example.org >mail
}

test_guard_drops_bounces_automatic_mail_and_loops() {
    new_list
    for field in 'Auto-Submitted: auto-replied' 'auto-submitted: Auto-Generated (cron)' 'Precedence: bulk' 'X-Autoreply: yes' \
        'X-Loop: list@example.com' 'List-Id: <other.example.net>' 'Content-Type: multipart/report; boundary=x'; do
        printf '%s\nwho\n--x\n\n--x--\n' "$PASSWORD" | message ada@example.org "$field" >mail
        exits 99 env SENDER=ada@example.org ll-guard "$L" <mail
        deliver admin <mail
    done
    request who
    for sender in '' '#@[]' MAILER-DAEMON@example.net list-return-0-x=example.org@example.com; do
        deliver admin "$sender" <mail
    done
    same 0 "$(mail_count)"
    message ada@example.org 'Auto-Submitted: no' </dev/null | SENDER=ada@example.org ll-guard "$L"
    deliver admin <mail
    has "$(reply)" 'ok: who'
}

test_the_dotfile_works_as_qmail_runs_it() {
    new_list
    request 'unsubscribe --nogoodbye bob@example.org'
    sed -n 's/^|//p' "$L/workflow/admin" >lines
    while read -r line; do
        env -i SENDER=ada@example.org ASAN_OPTIONS="$ASAN_OPTIONS" /bin/sh -c "$line" <mail
    done <lines
    has "$(reply)" 'ok: unsubscribe'
}

test_strangers_wrong_passwords_and_plain_subscribers_are_refused() {
    new_list
    echo bobs-own | ll-credential "$L" bob@example.org password
    before=$(snapshot)
    while IFS='|' read -r from line cause; do
        mail_from "$from" admin "$line" 'subscribe eve@example.net'
        has "$(mail_to "$from")" "$cause"
        lacks "$(mail_to "$from")$(cat "$L/log")" eve@ horse bobs-own
    done <<END
cy@example.org|$PASSWORD|cy@example.org is not subscribed
ada@example.org|password wrong horse|password is wrong
ada@example.org|hello|add a line with the word "password"
bob@example.org|password bobs-own|not an administrator
END
    same "$before" "$(snapshot)"
    same 4 "$(grep -c refused "$L/log")"
}

test_notices_are_rate_limited() {
    new_list
    for i in $(seq 8); do echo "$i" | message cy@example.org | deliver admin; done
    same 5 "$(mail_count)"
    for i in $(seq 20); do echo who | message "u$i@example.net" | deliver admin; done
    same 20 "$(mail_count)"
    mail_from ada@example.org admin who
    same 1 "$(mail_count)"
}

test_the_guarded_program_gets_the_user_and_its_exit_code_counts() {
    new_list
    request 'some text'
    script show 'echo "$LL_USER $LL_METHOD $LL_LEVEL $*"; cat; env; exit 42'
    exits 42 env -u PASSWORD SENDER=x@example.org ll-auth --level 5 "$L" show --level <mail
    has "$(said)" 'ada@example.org password 5 --level' 'some text'
    lacks "$(said)" horse
    exits 111 env SENDER=x@example.org ll-auth "$L" no-such-program <mail
    exits 111 env SENDER=x@example.org ll-auth --level list.name "$L" cat <mail
}

test_level_0_is_never_enough_for_admin() {
    new_list
    request 'unsubscribe bob@example.org'
    exits 99 env SENDER=x@example.org ll-auth --level 0 "$L" ll-admin "$L" ll-reply "$L" <mail
    exits 99 env SENDER=x@example.org ll-admin "$L" ll-reply "$L" <mail
    exits 0 env LL_CONFIRMED=ada@example.org LL_USER=ada@example.org LL_LEVEL=9 sh -c \
        "sed /^password/d mail | ll-incoming $L x@example.org list-admin@example.com"
    same 2 "$(ll-list --count "$L")"
    has "$(said)" 'does not prove'
}

test_the_same_bytes_run_once() {
    new_list
    request 'subscribe --nowelcome cy@example.org'
    deliver admin <mail
    ll-unsubscribe --nogoodbye "$L" cy@example.org
    { echo 'From ada@example.org Mon Dec 21 09:00:00 2026' && cat mail; } | deliver list+ADMIN@example.com
    same '2 1' "$(ll-list --count "$L") $(mail_count)"
    echo '# the same Message-ID, other bytes' | cat mail - | deliver admin
    same '3 2' "$(ll-list --count "$L") $(mail_count)"
}

test_a_reply_outlasts_an_mta_that_is_down() {
    new_list
    request 'subscribe cy@example.org' setconfig 'list.language = de'
    : >"$T/out"
    exits 75 deliver admin <mail
    exits 75 deliver admin <mail
    rm "$T/out"
    deliver admin <mail
    deliver admin <mail
    has "$(reply)" 'Results' 'ok: subscribe cy@example.org'
    same 'ada@example.org cy@example.org' "$(recipients)"
    same 1 "$(grep -c 'subscribe cy' "$L/log")"
}

test_a_tool_commits_while_the_mta_is_down() {
    new_list
    ll-conf "$L" mail.transport=qmail:/nonexistent
    exits 0 ll-subscribe "$L" cy@example.org
    has "$(said)" warning "$L/state/outbox"
    ll-conf "$L" "mail.transport=maildir:$T/out"
    ll-subscribe "$L" di@example.org
    same 'cy@example.org di@example.org' "$(recipients)"
    same '' "$(ls "$L/state/outbox")"
}

test_incoming_finds_the_dotfile_as_qmail_would() {
    ll-init "$L" my-list@example.com >/dev/null
    echo "|echo \"\$EXT,\${DEFAULT-unset},\$SENDER,\$HOST\" >$T/seen" | tee "$L/workflow/x" >"$L/workflow/x-default"
    deliver My-List+X@example.com -dash@example.org </dev/null
    same 'X,unset,-dash@example.org,example.com' "$(cat seen)"
    deliver my-list-x-A-b.C@example.com '"a b"@example.org' </dev/null
    same 'x-A-b.C,A-b.C,a b@example.org,example.com' "$(cat seen)"
    for address in my-list-y my-listx my my-list-post my-list-../format; do
        exits 67 deliver "$address@example.com" </dev/null
    done
    exits 75 ll-incoming "$T/none" a@example.org list@example.com
}

test_incoming_turns_qmails_codes_into_sysexits() {
    new_list
    while read -r command code second; do
        printf '|%s\n|cat >%s/second\n' "$(echo "$command" | tr _ ' ')" "$T" >"$L/workflow/x"
        echo no >second
        echo yes >mail
        exits "$code" deliver x <mail
        same "$second" "$(cat second)"
    done <<'END'
cat 0 yes
exit_99 0 no
exit_100 69 no
exit_65 69 no
exit_111 75 no
exit_1 75 no
kill_-9_$$ 75 no
END
    chmod +x "$L/workflow/x"
    exits 75 deliver x </dev/null
    printf '\n|true\n' >"$L/workflow/y"
    exits 75 deliver y </dev/null
}

test_incoming_delivers_to_mailboxes_and_forwards() {
    new_list
    printf '%s\n' "$T/box/" "$T/mbox" '&cy@example.org' >"$L/workflow/x"
    echo 'From here on' | message a@example.org | deliver x
    has "$(cat "$T"/box/new/*)" 'Return-Path: <sender@example.org>' 'From here on'
    has "$(cat "$T/mbox")" 'From sender@example.org ' '>From here on'
    has "$(mail_to cy@example.org)" 'Delivered-To: list-x@example.com'
}

test_a_restored_copy_never_acts_on_the_original() {
    new_list
    cp -a "$L" "$T/copy"
    L=$T/copy
    exits 75 admin 'unsubscribe bob@example.org'
    has "$(said)" "run ll-link $L"
    ll-link "$L"
    admin 'unsubscribe bob@example.org'
    same '1 2' "$(ll-list --count "$L") $(ll-list --count "$T/list")"
}

test_the_qmail_transport_and_auto() {
    new_list
    script queue "cat >$T/message; exec 3<&1; tr '\\0' ' ' <&3 >$T/envelope"
    ll-conf "$L" mail.transport=auto
    export QMAILQUEUE="$T/bin/queue"
    admin who
    same 'Flist-return-0-ada=example.org@example.com Tada@example.org  ' "$(cat envelope)"
    mail_from bob@example.org '' hello
    same 'Flist-return-1-@example.com-@[] Tada@example.org Tbob@example.org  ' "$(cat envelope)"
    has "$(cat message)" hello
}

test_the_postfix_and_sendmail_transports() {
    new_list
    script send "echo \"\$*\" >>$T/calls; grep -q hello"
    ll-conf "$L" "mail.transport=postfix:$T/bin/send"
    mail_from bob@example.org '' hello
    ll-conf "$L" "mail.transport=sendmail:$T/bin/send"
    mail_from bob@example.org '' hello
    same '-i -XV-= -f list-return-1@example.com -- ada@example.org bob@example.org
-i -f list-return-2-ada=example.org@example.com -- ada@example.org
-i -f list-return-2-bob=example.org@example.com -- bob@example.org' "$(cat calls)"
}

test_only_unsent_batches_are_tried_again() {
    new_list
    seq -f 'u%g@example.net' 2500 >>"$L/subscribers"
    script send "[ ! -e $T/once ] || [ -e $T/up ] || exit 75" "touch $T/once; shift 5; printf '%s\\n' \"\$@\" >>$T/got"
    ll-conf "$L" "mail.transport=postfix:$T/bin/send"
    echo hello | message bob@example.org >mail
    exits 75 deliver '' <mail
    same 1000 "$(wc -l <got)"
    touch up
    deliver '' <mail
    same "$(ll-list "$L")" "$(cat got)"
}

test_mail_that_the_mta_refuses_holds_up_no_other() {
    new_list
    script send "case \$5 in cy@*) exit 75 ;; esac; cat >$T/sent"
    ll-conf "$L" "mail.transport=sendmail:$T/bin/send" auth.mechanism=password
    exits 0 ll-subscribe "$L" cy@example.org di@example.org
    secret=$(sed -n 's/^password //p' sent)
    has "$(cat sent)" di@example.org
    grep -qa 'To: cy@example.org' "$L"/state/outbox/*
    exits 1 grep -ra "$secret" "$L"
}

test_a_long_post_goes_on_where_the_mta_stopped() {
    new_list
    long=students.school-of-engineering.university.example.org
    { seq -f "l%g@$long" 2 && seq -f 's%g@example.org' 3500 && echo "l3@$long"; } >>"$L/subscribers"
    # shellcheck disable=SC2016 # the script expands these
    script sendmail 'echo >>"$HOME/calls"; [ $(($(wc -l <"$HOME/calls") % 3)) != 0 ] || exit 75' \
        'while [ "$1" != -- ]; do shift; done; shift; echo $# >>"$HOME/batches"; printf "%s\n" "$@" >>"$HOME/got"'
    ll-conf "$L" "mail.transport=postfix:$T/bin/sendmail"
    echo Hello | message bob@example.org >post
    for code in 75 75 75 0; do exits $code deliver '' <post; done
    same '1000 1000 1000 502 1 1 1 ' "$(tr '\n' ' ' <batches)"
    same "$(ll-list "$L" | sort)" "$(sort got)"
}

test_an_address_is_too_long_for_verp_by_its_length_on_the_wire() {
    empty_list
    # With list-return-1- before them, 50 bytes fill a local part. The domain grows in punycode.
    fits=$(printf '%038d' 0)@example.org over=$(printf '%039d' 0)@example.org
    ll-subscribe --nowelcome "$L" "$over" "$fits" "$(printf '%032d' 0)@bücher.example" bob@example.org
    # shellcheck disable=SC2016 # the script expands it
    script queue 'tr "\0" " " <&1 >>"$HOME/envelopes"; echo >>"$HOME/envelopes"'
    ll-conf "$L" "mail.transport=qmail:$T/bin/queue"
    mail_from bob@example.org '' Hello
    same "Flist-return-1-@example.com-@[] T$fits Tbob@example.org  " "$(head -n 1 envelopes)"
    same 2 "$(grep -Ec '^Flist-return-[0-9a-z]{16}@example.com T[^ ]*  $' envelopes)"
}

test_an_emptied_mta_program_takes_no_mail() {
    new_list
    install -m 755 /dev/null queue
    ll-conf "$L" "mail.transport=qmail:$T/queue"
    echo hello | message bob@example.org >mail
    exits 75 deliver '' <mail
    has "$(said)" "cannot run $T/queue" 'the mail waits'
}
