# Bounces and probes.
# shellcheck shell=sh

# dsn ACTION STATUS DIAGNOSIS
dsn() {
    message MAILER-DAEMON@example.net 'Content-Type: multipart/report; boundary=b' <<END
--b

Your message could not be delivered.
--b
Content-Type: message/delivery-status

Reporting-MTA: dns; example.net

Final-Recipient: rfc822; bob@example.org
Action: $1
Status: $2
Diagnostic-Code: smtp; $3
--b
Content-Type: message/rfc822

Subject: spam policy, user unknown, 5.1.1
--b--
END
}

dead() {
    dsn failed 5.1.1 '550 no such user'
}

return_path() {
    mail_to "$1" | field Return-Path | tr -d '<>'
}

# A post to this subscriber has bounced a week ago, and $probe is the return address of the probe.
probe() {
    mail_from ada@example.org '' hello
    dead | deliver "$(return_path "$1")" ''
    age 7 "$L"/state/bounces/*
    forget_mail && ll-janitor "$L"
    probe=$(return_path "$1")
}

test_explain_tells_dead_addresses_from_other_trouble() {
    while IFS='|' read -r expected action status diagnosis; do
        same "$expected $diagnosis" "$(dsn "$action" "$status" "$diagnosis" | ll-bounce --explain | head -n 1) $diagnosis"
    done <<'END'
counts|failed|5.1.1|550 5.1.1 <spam@example.org>: no
counts|failed|5.0.0|550 Unknown user, see http://example.net/policy
counts|failed|5.4.1|550 5.4.1 Recipient address rejected: Access denied.
counts|failed|5.2.2|552 over quota
counts|failed|4.4.1|connection timed out
ignored|delayed|4.1.1|450 user unknown
ignored|delivered|2.0.0|250 ok
ignored|failed|5.7.1|550 5.7.1 no
ignored|failed|5.0.0|550-5.7.26 no
ignored|failed|5.0.0|554 This looks like SPAM
ignored|failed|5.0.0|550 fails DMARC
ignored|failed|5.1.8|553 domain of sender does not exist
ignored|failed|5.1.0|550 5.1.0 <list@example.com> sender rejected
ignored|failed|5.1.1|550 5.7.1 this IP is on a blocklist
ignored|failed|5.1.1|550 5.1.1 you have sent to too many recipients
ignored|failed|5.0.0|550 maximum allowed line length is 998 octets
ignored|failed|5.0.0|552 message too big
ignored|failed|5.0.0|554 no (in reply to end of DATA command)
ignored|failed|5.7.26|550 5.7.26 DMARC failure. More can be found at https://example.net/
ignored|failed|5.0.0|554 No SMTP service. IP address is block listed.
ignored|failed|5.7.25|550 5.7.25 Reverse DNS lookup failed: host not found
ignored|failed|5.0.0|554 Maximum email size exceeded
counts|failed|5.2.2|552 5.2.2 Mailbox size limit exceeded
counts|failed|5.7.1|550 5.7.1 user unknown
counts|failed|5.7.1|550 5.7.1 this account has been disabled
counts|failed|5.7.13|525 5.7.13 no
counts|failed|5.5.0|550 The recipient account is blocked
counts|failed|5.1.1|550 5.1.1 Recipient is not a registered user
counts|failed|5.1.1|550 5.1.1 Bad destination mailbox address (mx.nospam.example.net)
counts|failed|5.1.1|host relay.policy.example.net[192.0.2.1] said: 550 5.1.1 no
ignored|failed|5.2.1|521 5.2.1 : We will not accept delivery of this message.
ignored|failed|5.0.0|554 IP=192.0.2.1 - A problem occurred. Ask your postmaster.
ignored|failed|5.0.0|550 Your message contains a URL listed in SURBL
ignored|failed|5.0.0|550 Sender IP reverse lookup rejected
ignored|failed|5.0.0|550 permanent failure for one or more recipients (bob@example.org:blocked)
ignored|failed|5.0.0|552 Too much mail data
ignored|failed|5.0.0|550 No relay
ignored|failed|5.0.0|550 Relay disabled
ignored|failed|5.0.0|554 see dnsbl.lists.example.net
END
    echo 'I am away, so your mail could not be delivered to my desk.' | message bob@example.org | ll-bounce --explain >got
    has "$(cat got)" ignored vacation
    echo 'Your message has been delayed.' | message postmaster@example.net | ll-bounce --explain >got
    same 'ignored a delay notice' "$(xargs <got)"
}

test_only_the_probes_bounce_disables() {
    new_list
    for i in 1 2 3; do dead | deliver "return-$i-bob=example.org" ''; done
    age 6 "$L"/state/bounces/* && ll-janitor "$L"
    same 0 "$(mail_count)"
    probe bob@example.org
    ll-janitor "$L"
    same bob@example.org "$(recipients)"
    dead | deliver return-p0000000000000000 ''
    dsn delayed 4.4.1 later | deliver "$probe" ''
    same 'bob@example.org|-|' "$(table bob@example.org)"
    dead | deliver "$probe" ''
    dead | deliver "$probe" ''
    same 'bob@example.org|B|' "$(table bob@example.org)"
    has "$(reply)" 'subchange --mail bob@example.org'
    mail_from ada@example.org '' hello
    same ada@example.org "$(recipients)"
    admin 'subchange --mail bob@example.org'
    same 'bob@example.org|-|' "$(table bob@example.org)"
}

test_what_does_not_count_starts_no_clock() {
    new_list
    dsn failed 5.7.1 spam | deliver return-1-bob=example.org ''
    echo away | message bob@example.org 'Auto-Submitted: auto-replied' | deliver return-1-bob=example.org
    dead | deliver return-1-stranger=example.org ''
    ll-conf "$L" bounce.days=0
    ll-janitor "$L"
    same 0 "$(mail_count)"
    dead | deliver return-1-bob=example.org ''
    ll-janitor "$L"
    same bob@example.org "$(recipients)"
}

test_a_probe_that_does_not_bounce_is_forgotten() {
    new_list
    probe bob@example.org
    age 15 "$L"/state/bounces/* && ll-janitor "$L"
    dead | deliver "$probe" ''
    same 'bob@example.org|-|' "$(table bob@example.org)$(ls "$L/state/bounces")"
}

test_a_long_address_has_a_short_return_path() {
    new_list
    long=a.very.long.mailbox=name@department-of-long-names.example.org
    ll-subscribe --nowelcome "$L" $long
    mail_from ada@example.org '' hello
    return_path $long | grep -Eq '^list-return-[0-9a-z]{16}@example.com$'
    probe $long
    dead | deliver "$probe" ''
    same "$long|B|" "$(table $long)"
}

test_qmails_own_bounce_may_name_several() {
    new_list
    ll-subscribe --nowelcome "$L" cy@example.org
    message MAILER-DAEMON@example.com <<'END' | deliver return-1- ''
Hi. This is the qmail-send program at example.com.

<bob@example.org>:
Sorry, no mailbox here by that name. (#5.1.1)

<ada@example.org>:
Remote host said: 550 5.7.1 refused

<cy@example.org>:
Remote host said: 550 user unknown

--- Below this line is a copy of the message.

<ada@example.org>:
user unknown
END
    ll-conf "$L" bounce.days=0
    ll-janitor "$L"
    same 'bob@example.org cy@example.org' "$(recipients)"
}

test_a_marked_vacation_reply_never_counts() {
    for mark in 'Auto-Submitted: auto-replied' 'Precedence: bulk' 'X-Autoreply: yes' 'Subject: Automatic reply: hello'; do
        echo 'Back on Monday, with release 5.1.1.' | message postmaster@example.net "$mark" | ll-bounce --explain >got
        has "$(cat got)" ignored vacation
    done
    echo '550 5.1.1 no' | message postmaster@example.net 'Auto-Submitted: auto-replied' | ll-bounce --explain >got
    same 'counts no such address' "$(xargs <got)"
}

test_rejections_for_policy_are_summed_up_once_a_day() {
    new_list
    for i in 1 2; do dsn failed 5.7.26 '550-5.7.26 Mail from your domain 550 5.7.26 is unauthenticated' | deliver "return-$i-bob=example.org" ''; done
    dsn failed 5.7.26 '550 5.7.26 forged' | deliver return-1-stranger=example.net ''
    same 2 "$(grep -c 'rejected bob@example.org: 550-5.7.26' "$L/log")"
    ll-janitor "$L"
    has "$(reply)" 'example.org: mails rejected: 2' 'Mail from your domain 5.7.26 is unauthenticated'
    lacks "$(reply)" forged

    forget_mail
    dsn failed 5.7.1 '554 blocked using a.list.example' | deliver return-3-bob=example.org ''
    ll-janitor "$L"
    same 0 "$(mail_count)"
    age 1 "$L"/state/daily/*
    ll-janitor "$L"
    has "$(reply)" 'mails rejected: 1' a.list.example
    same 'bob@example.org|-|' "$(table bob@example.org)"
}

complaint() {
    message fbl@example.net 'Content-Type: multipart/report; report-type=feedback-report; boundary=b' <<END
--b

A user marked this as junk.
--b
Content-Type: message/feedback-report

Feedback-Type: ${2-abuse}
Original-Rcpt-To: <$1>

--b
Content-Type: message/rfc822

Subject: Seed swap

--b--
END
}

test_complaints_are_summed_up_and_remove_nobody() {
    new_list
    complaint bob@example.org | deliver return-1-bob=example.org
    complaint bob@example.org | deliver owner
    complaint bob@example.org not-spam | deliver owner
    ll-conf "$L" bounce.days=0
    ll-janitor "$L"
    same ada@example.org "$(recipients)"
    has "$(reply)" 'reported as spam: 2' bob@example.org 'Seed swap'
    same 2 "$(grep -c 'complaint bob@example.org: abuse' "$L/log")"
    same 'bob@example.org|-|' "$(table bob@example.org)"
}

test_forged_complaints_crowd_out_no_rejection() {
    new_list
    for i in $(seq 35); do complaint "x@d$i.example" | deliver return-1-; done
    dsn failed 5.7.26 '550 5.7.26 the real trouble' | deliver return-1-bob=example.org ''
    same 32 "$(find "$L/state/troubles" -type f | wc -l)"
    ll-janitor "$L"
    has "$(reply)" 'the real trouble' '?: mails reported as spam: 5'
}

test_someone_hears_when_the_only_administrator_bounces() {
    new_list
    ll-conf "$L" list.owneraddress=owner@example.net
    probe ada@example.org
    forget_mail
    dead | deliver "$probe" ''
    has "$(mail_to owner@example.net)" 'delivery to ada@example.org is disabled'
    mail_from cy@example.net '' hello
    same 'ada@example.org cy@example.net owner@example.net' "$(recipients)"
    exits 1 ll-check "$L"
    has "$(said)" 'every administrator bounces'
    exits 0 ll-janitor "$L"
    has "$(said)" 'every administrator bounces'
}
