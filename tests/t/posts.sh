# Posting.
# shellcheck shell=sh

# post FROM [FIELD...] < BODY
post() {
    forget_mail
    message "$@" | tee mail | deliver ''
}

# What became of the last post: out, held, rejected or dropped.
fate() {
    if grep -qs '^List-Id' "$T"/out/new/*; then
        echo out
    elif grep -qs '^Reply-To: list-moderate-' "$T"/out/new/*; then
        echo held
    elif [ "$(mail_count)" = 1 ]; then
        echo rejected
    else
        echo dropped
    fi
}

decoded() {
    python -c 'import email, sys
for part in email.message_from_binary_file(sys.stdin.buffer).walk():
    assert not part.defects
    print(part.get_content_type(), (part.get_payload(decode=True) or b"").decode(part.get_content_charset("ascii")).strip())'
}

test_a_post_goes_out_once_byte_for_byte() {
    new_list
    printf 'n@example.org N\nd@example.org D\nb@example.org B\nm@example.org M\n' >>"$L/subscribers"
    printf 'Who is coming? \n\nFrom here \351\n\n' | post bob@example.org 'X-Odd:  spaced' '	and folded'
    deliver '' <mail
    same 'ada@example.org bob@example.org m@example.org' "$(recipients)"
    mail_to ada@example.org >got
    tail -c "$(wc -c <mail)" got | cmp - mail
    has "$(cat got)" 'Return-Path: <list-return-1-ada=example.org@example.com>' 'List-Id: Old name <list.example.com>' \
        'List-Post: <mailto:list@example.com>' 'List-Unsubscribe: <mailto:list-unsubscribe@example.com>' List-Help List-Subscribe List-Owner
    tail -n +3 got | cmp - "$L"/archive/new/*
    forget_mail && deliver '' <got
    same 0 "$(mail_count)"
    ll-conf "$L" archive.enable=no
    echo again | post bob@example.org
    same 1 "$(find "$L/archive" -type f | wc -l)"
}

test_who_may_post() {
    new_list
    echo 'mo@example.org M' >>"$L/subscribers"
    while read -r policy nonmember expected; do
        ll-conf "$L" "post.policy=$policy" "post.nonmember=$nonmember"
        rm -rf "$L/state/counters"
        same "$policy $expected" "$policy $(for author in ada bob mo stranger; do
            echo hello | post $author@example.org && fate
        done | xargs)"
    done <<'END'
open reject out out held out
subscribers hold out out held held
subscribers reject out out held rejected
subscribers discard out out held dropped
moderated reject held held held rejected
admins reject out rejected rejected rejected
admins hold out held held held
END
}

test_a_post_may_be_too_large() {
    new_list
    ll-conf "$L" post.maxsize=1K
    seq 200 | post bob@example.org
    same out "$(fate)"
    seq 400 | post bob@example.org
    has "$(mail_to bob@example.org)" 'the limit is 1K'
    same rejected "$(fate)"
}

test_generated_mail_may_be_posted_but_no_automatic_reply() {
    new_list
    echo built | post bob@example.org 'Auto-Submitted: auto-generated' 'Precedence: bulk' 'List-Id: <parent.example.net>'
    same 'Old name <list.example.com>' "$(mail_to ada@example.org | field List-Id)"
    echo away | post bob@example.org 'Auto-Submitted: auto-replied'
    same dropped "$(fate)"
}

test_prefix_footer_and_reply_to_do_not_pile_up() {
    new_list
    ll-conf "$L" 'post.subjectprefix=[Gärten]' 'post.footer=--\nTschüß' post.replyto=list@example.com
    echo 'Gr=FC=DFe' | post bob@example.org 'Subject: =?iso-8859-1?q?=D6l?=' 'Reply-To: bob@example.net' \
        'Content-Type: text/plain; charset=iso-8859-1' 'Content-Transfer-Encoding: quoted-printable'
    mail_to ada@example.org >got
    same "$(printf 'text/plain Grüße\n\n--\nTschüß')" "$(decoded <got)"
    same '=?utf-8?b?W0fDpHJ0ZW5dIA==?= =?iso-8859-1?q?=D6l?=' "$(field Subject <got)"
    same list@example.com "$(field Reply-To <got)"
    { echo Yes. && body <got | sed 's/^/> /'; } | post bob@example.org "Subject: Re: $(field Subject <got)"
    same "Re: $(field Subject <got)" "$(mail_to ada@example.org | field Subject)"
    same 1 "$(mail_to ada@example.org | grep -c Tschüß)"
    ll-conf "$L" post.subjectprefix=GC 'post.footer=A footer that is long enough to be wrapped'
    printf '> A footer that is long\n> enough to be wrapped\n' | post bob@example.org 'Subject: gcc'
    same 'GC gcc 1' "$(mail_to ada@example.org | field Subject) $(mail_to ada@example.org | grep -c 'A footer')"
}

test_a_footer_never_breaks_mime() {
    new_list
    ll-conf "$L" post.footer=Footer
    printf -- '--b\n\nplain\n--b\nContent-Type: text/html\n\n<p>rich\n--b--\n' | post bob@example.org 'Content-Type: multipart/alternative;' ' boundary=b'
    same 'multipart/alternative text/plain plain Footer text/html <p>rich Footer' "$(mail_to ada@example.org | decoded | sed 's|</*div[^>]*>||' | xargs)"
    echo data | base64 | post bob@example.org 'Content-Type: application/pdf' 'Content-Transfer-Encoding: base64'
    same 'multipart/mixed application/pdf data text/plain Footer' "$(mail_to ada@example.org | decoded | xargs)"
    ll-conf "$L" 'post.footer=id=42'
    echo hello | post bob@example.org 'Content-Transfer-Encoding: quoted-printable'
    same 'text/plain hello id=42' "$(mail_to ada@example.org | decoded | xargs)"
    ll-conf "$L" post.footer=Footer
    printf 'soft \nbreak\n' | post bob@example.org 'Content-Type: text/plain; format=flowed'
    has "$(mail_to ada@example.org)" format=flowed 'soft ' Footer
    same 'text/plain soft break Footer' "$(mail_to ada@example.org | decoded | xargs)"
}

test_the_authors_dkim_signature_survives() {
    new_list
    ll-conf "$L" post.rewritefrom=dmarc
    printf 'Password reset is broken. \n\n\n' | message bob@example.org | python "$TESTS/helpers/signatures.py" sign example.org | deliver ''
    mail_to ada@example.org | python "$TESTS/helpers/signatures.py" verify
    mail_to ada@example.org | sed s/broken/fixed/ >tampered
    exits 1 python "$TESTS/helpers/signatures.py" verify <tampered
}

test_from_is_rewritten_where_dmarc_would_fail() {
    new_list
    serve dns dns '_dmarc.reject.example=v=DMARC1; p=reject' '_dmarc.junk.example=v=DMARC1;p=Quarantine;adkim=s' \
        '_dmarc.none.example=v=DMARC1; p=none; sp=reject' '_dmarc.lax.example=v=DMARC1; p=reject; sp=none' \
        '_dmarc.b.none.example=v=DMARC1; p=none' _dmarc.broken.example=FAIL '_dmarc.spf.example=v=spf1 p=reject'
    LL_NAMESERVER=127.0.0.1:$(cat dns) && export LL_NAMESERVER
    ll-conf "$L" post.rewritefrom=dmarc post.policy=open
    while read -r domain signer fields prefix expected; do
        ll-conf "$L" "post.subjectprefix=${prefix#-}"
        set -- "Al <al@$domain>"
        [ "$signer" = - ] || set -- "$@" "DKIM-Signature: v=1; d=$signer; h=$fields; b=x"
        echo hello | post "$@"
        same "$domain $signer $expected" "$domain $signer $(mail_to ada@example.org | field From | sed 's/^Al <.*/kept/; s/^Al via Old name <list@example.com>$/rewritten/')"
    done <<'END'
reject.example - - - rewritten
a.b.reject.example - - - rewritten
junk.example - - - rewritten
broken.example - - - rewritten
none.example - - - kept
a.none.example - - - rewritten
b.none.example - - - kept
x.b.none.example - - - rewritten
a.lax.example - - - kept
spf.example - - - kept
nothing.example - - - kept
reject.example reject.example from:subject - kept
reject.example reject.example from:subject [x] rewritten
reject.example reject.example from [x] kept
reject.example reject.example from:list-id - rewritten
reject.example other.example from - rewritten
a.reject.example b.reject.example from - kept
a.junk.example junk.example from - rewritten
END
    same 'Al <al@a.junk.example>' "$(mail_to ada@example.org | field Reply-To)"
    ll-conf "$L" post.rewritefrom=always
    echo hello | post bob@example.org
    same '"bob at example.org via Old name" <list@example.com>' "$(mail_to ada@example.org | field From)"
}

test_admin_mail_sent_here_is_stopped() {
    new_list
    ll-conf "$L" post.policy=moderated
    while IFS='|' read -r text cause; do
        rm -rf "$L/state/counters"
        printf '%b\n' "$text" | post ada@example.org
        has "$(reply)" "$cause"
        same rejected "$(fate)"
    done <<END
hello\n> $PASSWORD|contained your password
$PASSWORD unsubscribe bob@example.org|password
*$PASSWORD*|password
Passwort ${PASSWORD#* }.|password
Thanks!\n>   99  BAIL TUFT BITS GANG CHEF THY|one-time password
otp inch sea anne long ahem tour\nwho|one-time password
subscribe --nomail Al <al@example.net>|opens with a command
# note\npassword a wrong one\nUnsubscribe bob@example.org|list-admin@example.com
setconfig <<END\nlist.name = x\nEND|opens with a command
END
    echo hello | post ada@example.org "Approved: ${PASSWORD#* }"
    has "$(reply)" 'contained your password'
    printf -- '--b\n\nhello\n--b\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\n%s\n--b--\n' "$(echo "<p>$PASSWORD</p>" | base64)" |
        post ada@example.org 'Content-Type: multipart/alternative; boundary=b'
    has "$(reply)" 'contained your password'
    rm -r "$L/state/counters"
    echo hello | post ada@example.org "Subject: $PASSWORD"
    same rejected "$(fate)"
    echo "$PASSWORD" | base64 | post ada@example.org 'Content-Type: application/octet-stream' 'Content-Transfer-Encoding: base64'
    same rejected "$(fate)"
    exits 1 grep -ra horse "$L"
}

test_ordinary_posts_are_not_taken_for_commands() {
    new_list
    for text in 'Who is coming?' 'Password reset is broken' 'Subscribe to my blog at x@example.org' 'help' 'otp is a fine thing' \
        '> unsubscribe bob@example.org' 'setconfig is the command\nsubscribe a@example.org' 'Write this:\nsubscribe a@example.org'; do
        printf '%b\n' "$text" | post ada@example.org
        same "$(body <mail)" "$(mail_to bob@example.org | body)"
    done
}

test_a_password_that_was_asked_for_is_taken_out_of_every_part() {
    new_list
    ll-conf "$L" post.minlevel=5
    echo hello | post ada@example.org
    same rejected "$(fate)"
    for html in "<p>$PASSWORD</p><i>hello</i>" '<p>password <b>correct</b> horse&nbsp;battery</p>hello'; do
        printf -- '--b\n\n%s\nhello\nPassword reset is broken\n--b\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\n%s\n--b--\n' \
            "$PASSWORD" "$(echo "$html" | base64)" | post ada@example.org 'Content-Type: multipart/alternative; boundary=b'
        has "$(mail_to bob@example.org | decoded)" 'text/plain hello' 'Password reset is broken' text/html
        lacks "$(mail_to bob@example.org | decoded)" horse
    done
    exits 1 grep -ra horse "$L"
}

test_a_post_whose_password_cannot_be_removed_is_refused() {
    new_list
    ll-conf "$L" post.minlevel=5
    for second in "Content-Type: application/octet-stream\nContent-Transfer-Encoding: base64\n\n$(echo "x${PASSWORD#* }" | iconv -t utf-16 | base64)" \
        "Content-Type: text/html\n\n<!-- ${PASSWORD#* } -->" '\nIt is correct horse\n> battery.'; do
        printf -- '--b\n\n%s\nhello\n--b\n%b\n--b--\n' "$PASSWORD" "$second" | post ada@example.org 'Content-Type: multipart/mixed; boundary=b'
        has "$(reply)" 'could not be taken out'
        same rejected "$(fate)"
    done
}

test_a_post_can_be_guarded_by_a_cookie() {
    new_list
    ll-conf "$L" post.minlevel=3
    ll-credential "$L" bob@example.org cookie
    echo hello | post bob@example.org
    mail_from bob@example.org "$(mail_to bob@example.org | field Reply-To)" 'a plain reply'
    same hello "$(mail_to ada@example.org | body)"
}

test_digests_go_out_by_age_or_by_size() {
    new_list
    ll-subscribe --digest --nowelcome "$L" di@example.org
    echo one | post 'Bob <bob@example.org>' 'Subject: First'
    echo two | post ada@example.org 'Subject: =?utf-8?q?Zw=C3=B6te?='
    forget_mail && ll-janitor "$L"
    same 0 "$(mail_count)"
    age 1 "$L"/state/digest/*1
    ll-janitor "$L"
    ll-janitor "$L"
    same di@example.org "$(recipients)"
    has "$(python "$TESTS/helpers/valid.py" "$T"/out/new/*)" 'digest: 1-2' '1. First (Bob)' '2. Zwöte' multipart/digest message/rfc822 one two
    ll-conf "$L" digests.maxsize=2K
    seq 600 | post bob@example.org && echo small | post bob@example.org
    forget_mail && ll-janitor "$L"
    has "$(mail_to di@example.org)" 'digest: 3' 599
    lacks "$(mail_to di@example.org)" small
}

test_qmqp_spreads_batches_and_fails_over() {
    new_list
    seq -f 'u%g@example.net' 4500 >"$L/subscribers"
    serve qmqp one '' && serve qmqp two ''
    ll-conf "$L" post.policy=open "mail.transport=qmqp:127.0.0.1:$(cat one),127.0.0.1:9,127.0.0.1:$(cat two)"
    echo hello | post bob@example.org
    same "$(sort "$L/subscribers")" "$(grep -h ^u one.log two.log | sort)"
    for log in one.log two.log; do [ "$(grep -cxF 'list-return-1-@example.com-@[]' $log)" -ge 2 ]; done

    serve qmqp three KKZ
    ll-conf "$L" "mail.transport=qmqp:127.0.0.1:9,127.0.0.1:$(cat three)"
    exits 75 post bob@example.org </dev/null
    same 2000 "$(grep -c ^u three.log)"
    ll-janitor "$L"
    same "$(cat "$L/subscribers")" "$(grep ^u three.log)"
}

test_going_over_to_single_posts_loses_none() {
    new_list
    printf '%s@example.org\t%s\t\n' cy DB di D ed D flo D gil D >>"$L/subscribers"
    echo one | post bob@example.org && echo two | post bob@example.org
    admin dryrun 'subchange --nodigest di@example.org'
    same ada@example.org "$(recipients)"
    admin 'subchange --mail --nodigest cy@example.org' 'subchange --nodigest --nomail di@example.org' \
        'subchange --nodigest ed@example.org' 'subchange --digest ed@example.org' \
        'subchange --digest bob@example.org' 'subchange --nodigest bob@example.org'
    same 'ada@example.org cy@example.org' "$(recipients)"
    has "$(mail_to cy@example.org)" 'digest: 1-2' one two
    forget_mail && ll-subchange --nodigest "$L" flo@example.org
    has "$(mail_to flo@example.org)" 'digest: 1-2'
    forget_mail
    ll-conf "$L" digests.maxperiod=0
    ll-janitor "$L"
    same 'ed@example.org gil@example.org' "$(recipients)"
    forget_mail && ll-subchange --nodigest "$L" gil@example.org
    same 0 "$(mail_count)"
}

test_a_bare_wish_to_leave_or_join_is_not_sent_to_everyone() {
    new_list
    while IFS='|' read -r subject text expected; do
        rm -rf "$L/state/counters"
        printf '%b\n' "$text" | post ada@example.org "Subject: $subject"
        same "$subject $text $expected" "$subject $text $(fate)"
        [ "$expected" != rejected ] || has "$(reply)" 'To leave, write to list-unsubscribe@example.com'
    done <<'END'
unsubscribe||rejected
UNSUBSCRIBE|Sent from my phone|rejected
Re: Saturday|Unsubscribe me, please!\n\nThanks\nAda\n-- \na\nb\n> one\n> two|rejected
Hallo|Bitte abmelden.|rejected
Hello|subscribe|rejected
Re: unsubscribe|That was meant for another address.|out
Hello|Please|out
Hello|> unsubscribe\nWrong address.|out
Subscribe|Our magazine is out.\nIt has roses.\nIt has beans.\nIt is cheap.|out
Hello|Subscribe to it, please|out
END
}
