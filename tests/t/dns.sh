# From: rewriting beyond p=, List-Post:, and ll-check --dns.
# shellcheck shell=sh

name_server() {
    rm -f dns
    serve dns dns "$@"
    LL_NAMESERVER=127.0.0.1:$(cat dns)
    export LL_NAMESERVER
}

# fate FROM [FIELD...]: what becomes of From: in such a post.
fate() {
    forget_mail
    echo hello | message "$@" | deliver ''
    mail_to ada@example.org | field From | sed 's/.*<list@example.com>$/rewritten/; s/.*@.*/kept/'
}

open_list() {
    new_list
    ll-conf "$L" post.rewritefrom=dmarc post.policy=open
}

test_some_domains_count_as_strict() {
    open_list
    name_server '_dmarc.gmail.com=v=DMARC1; p=none'
    same 'rewritten kept' "$(fate al@GMail.com) $(fate al@notgmail.com)"
    same kept "$(fate al@gmail.com 'DKIM-Signature: d=gmail.com; h=from:subject')"
    ll-conf "$L" 'post.rewritedomains=\.example$'
    same 'kept rewritten' "$(fate al@gmail.com) $(fate al@club.example)"
    ll-conf "$L" post.rewritefrom=never
    same kept "$(fate al@club.example)"
}

test_a_signature_that_expires_within_a_day_is_none() {
    open_list
    name_server '_dmarc.strict.example=v=DMARC1; p=reject'
    for hours in -1 23 25; do
        fate al@strict.example "DKIM-Signature: d=strict.example; h=from; x=$(($(date +%s) + hours * 3600))"
    done >fates
    same 'rewritten rewritten kept' "$(xargs <fates)"
}

test_np_is_for_subdomains_that_do_not_exist() {
    open_list
    name_server '_dmarc.a.example=v=DMARC1; p=none; np=reject' real.a.example/A=192.0.2.1 \
        '_dmarc.b.example=v=DMARC1; p=reject; np=none' real.b.example/MX=mx.b.example
    same 'kept kept rewritten' "$(fate al@a.example) $(fate al@real.a.example) $(fate al@none.a.example)"
    same 'rewritten kept' "$(fate al@real.b.example) $(fate al@none.b.example)"
}

test_a_long_policy_comes_by_tcp() {
    open_list
    name_server "_dmarc.long.example=v=DMARC1; rua=$(printf '%0600d' 0); p=none"
    same kept "$(fate al@long.example)"
}

test_an_announcement_list_says_that_nobody_may_post() {
    new_list
    ll-conf "$L" post.policy=admins
    mail_from ada@example.org '' hello
    same NO "$(mail_to bob@example.org | field List-Post)"
}

# sound_dns [RECORD...]: a domain that is set up well, but for these records.
sound_dns() {
    name_server example.com/MX=mail.example.com mail.example.com/A=192.0.2.1 1.2.0.192.in-addr.arpa/PTR=mail.example.com \
        'example.com=v=spf1 mx -all' 'list._domainkey.example.com=v=DKIM1; p=KEY' '_dmarc.example.com=v=DMARC1; p=none' "$@"
}

test_check_says_what_to_publish() {
    new_list
    name_server example.com/MX=mail.example.com mail.example.com/A=192.0.2.1
    ll-check "$L"
    same '' "$(cat dns.log)"
    exits 1 ll-check --dns "$L"
    has "$(said)" '1.2.0.192.in-addr.arpa. PTR mail.example.com.' 'example.com. TXT "v=spf1 ip4:192.0.2.1 ~all"' \
        'list._domainkey.example.com. TXT "v=DKIM1' '_dmarc.example.com. TXT "v=DMARC1; p=none"'
    sound_dns
    exits 0 ll-check --dns "$L"
    has "$(said)" 'all is well' '192.0.2.1 is mail.example.com'
    exits 1 ll-check --dns --ip 2001:DB8::1 --selector club "$L"
    has "$(said)" 'add ip6:2001:db8::1' 8.b.d.0.1.0.0.2.ip6.arpa club._domainkey
}

test_check_follows_an_spf_record() {
    new_list
    while IFS='|' read -r code record; do
        sound_dns "example.com=v=spf1 $record" 'spf.example.net=v=spf1 ip4:192.0.2.0/30 -all' other.example.com/A=192.0.2.200
        exits "$code" ll-check --dns "$L"
    done <<'END'
0|include:spf.example.net -all
0|redirect=spf.example.net
0|ip6:2001:db8::/32 a:other.example.com/24 -all
1|a:other.example.com ip4:192.0.2.2/31 ~all
1|-mx +all
1|include:example.com
END
}

test_check_does_not_take_silence_for_absence() {
    new_list
    exits 1 ll-check --dns "$L"
    has "$(said)" 'gives no answer'
    lacks "$(said)" publish
}
