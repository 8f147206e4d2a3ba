# The manual's DKIM recipe, judged by dkimpy against a name server of our own.
# shellcheck shell=sh

verify() {
    python -c 'import sys, dkim, dns.message, dns.query
def ask(name, timeout):
    query = dns.message.make_query(name.decode(), "TXT")
    answer = dns.query.udp_with_fallback(query, "127.0.0.1", timeout, int(sys.argv[1]))[0].answer
    return b"".join(answer[0][0].strings)
sys.exit(not dkim.verify(sys.stdin.buffer.read(), dnsfunc=ask))' "$(cat "$T/dns")"
}

test_a_post_is_signed_for_the_lists_domain_whoever_wrote_it() {
    mail_from ada@example.org '' 'Signed on the way.'
    mail_to bob@example.org >"$T/signed"
    has "$(cat "$T/signed")" 'From: ada@example.org' 'd=example.com'
    verify <"$T/signed"
    sed -i 's/^List-Unsubscribe: </&x/' "$T/signed"
    exits 1 verify <"$T/signed"
}

test_both_fields_for_leaving_in_one_click_are_signed() {
    echo https://lists.example.com/ >"$L/config/web.url"
    mail_from ada@example.org '' 'With a link of its own.'
    rm "$L/config/web.url"
    mail_to bob@example.org >"$T/signed"
    verify <"$T/signed"
    for change in 's|^List-Unsubscribe: <https://lists.example.com/leave/|&x|' 's/=One-Click/=Two-Clicks/'; do
        sed "$change" "$T/signed" >"$T/altered"
        exits 1 verify <"$T/altered"
    done
}

test_a_notice_is_signed_too() {
    admin who
    mail_to ada@example.org >"$T/signed"
    verify <"$T/signed"
}

test_check_finds_the_key() {
    exits 1 env "LL_NAMESERVER=127.0.0.1:$(cat "$T/dns")" ll-check --dns "$L"
    has "$(said)" 'a key is at list._domainkey.example.com'
}
