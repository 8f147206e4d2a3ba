# A list's life through a real MTA. Each test goes on from where the one before it ended.
# shellcheck shell=sh

# Neither has a mailbox. The second is too long to be spelled out in a return address.
DEAD="D.O'Ra+lists@example.org"
DEAD_LONG=someone.whose.address.is.much.too.long.for.verp@example.org

# own EXTENSION: an address as the list writes it.
own() {
    echo "$NAME$(value list.delimiter)$1@$DOMAIN"
}

# answer PERSON MAIL LINE...: replies as a mail program would.
answer() {
    _person=$1 _back=$(printf '%s\n' "$2" | field Reply-To) && shift 2
    _back=${_back##*<}
    mail_from "$_person" "${_back%>}" "$@"
}

flags() {
    ll-list --long "$L" "$1" | cut -f 2
}

janitor() {
    forget_mail
    ll-janitor "$L"
    await is_idle
}

test_admin_mail_with_a_hyphen_is_obeyed_and_answered() {
    mail_from ada@example.org "$NAME-admin@$DOMAIN" "$PASSWORD" 'subscribe Bob Böll <bob@example.org>'
    same 'bob@example.org|-|Bob Böll' "$(table bob@example.org)"
    same 'ada@example.org bob@example.org' "$(recipients)"
    has "$(reply)" 'ok: subscribe'
    has "$(mail_to bob@example.org)" 'Subject: Welcome'
}

test_admin_mail_with_a_plus_is_obeyed_and_so_is_a_reply_to_the_answer() {
    mail_from ada@example.org "$NAME+admin@$DOMAIN" "$PASSWORD" setconfig 'list.name = Plus'
    same Plus "$(value list.name)"
    answer ada@example.org "$(mail_to ada@example.org)" "$PASSWORD" who
    has "$(reply)" bob@example.org
}

test_a_wrong_password_changes_nothing_and_causes_no_bounce() {
    before=$(snapshot)
    printf '%s\n' 'password swordfish' 'unsubscribe bob@example.org' | message ada@example.org |
        deliver admin ada@example.org
    same "$before" "$(snapshot)"
    same ada@example.org "$(recipients)"
    has "$(mail_to ada@example.org)" 'Subject: Not accepted'
    lacks "$(mail_to ada@example.org)" swordfish 'Return-Path: <>'
}

test_a_broken_parameter_defers_mail_until_it_is_mended() {
    echo nonsense >"$L/config/post.policy"
    printf '%s\n' "$PASSWORD" setconfig 'list.name = Late' | message ada@example.org |
        submit ada@example.org "$(own admin)"
    await grep -q "/$NAME/config/post.policy" "$T/maillog"
    same '' "$(recipients)"
    rm "$L/config/post.policy"
    await is_idle_on_retry
    same Late "$(value list.name)"
    same ada@example.org "$(recipients)"
}

test_mail_that_the_mta_delivers_again_is_obeyed_once_and_answered_once() {
    working=$(value mail.transport)
    ll-conf "$L" "mail.transport=sendmail:/no/$NAME/sendmail"
    printf '%s\n' "$PASSWORD" 'subscribe --nomail --nowelcome nina@example.org' |
        message ada@example.org | submit ada@example.org "$(own admin)"
    await grep -q "/no/$NAME/sendmail" "$T/maillog"
    ll-unsubscribe --nogoodbye "$L" nina@example.org
    ll-conf "$L" "mail.transport=$working"
    await is_idle_on_retry
    exits 1 ll-list "$L" nina@example.org
    same ada@example.org "$(recipients)"
    has "$(reply)" 'ok: subscribe'
}

test_a_stranger_joins_by_confirming() {
    mail_from carol@example.org subscribe
    exits 1 ll-list "$L" carol@example.org
    answer carol@example.org "$(mail_to carol@example.org)" 'Yes, please.'
    same - "$(flags carol@example.org)"
    has "$(mail_to carol@example.org)" 'Subject: Welcome'
}

test_a_post_reaches_each_reader_whole_and_with_their_own_return_address() {
    text=$(printf '%s\n' 'Grüße' . '.. dots' 'From here on' 'the end')
    echo "$text" | message carol@example.org 'Content-Type: text/plain; charset=utf-8' \
        'Content-Transfer-Encoding: 8bit' 'MIME-Version: 1.0' | deliver ''
    same 'ada@example.org bob@example.org carol@example.org' "$(recipients)"
    for reader in ada bob carol; do
        post=$(mail_to "$reader@example.org")
        same "<$(own "return-1-$reader=example.org")>" "$(echo "$post" | field Return-Path)"
        same "$text" "$(echo "$post" | body)"
        has "$(echo "$post" | field List-Id)" "<$NAME.$DOMAIN>"
    done
}

test_a_strangers_post_is_held_until_it_is_approved() {
    mail_from eve@example.org '' 'May I come in?'
    same 'ada@example.org eve@example.org' "$(recipients)"
    has "$(mail_to eve@example.org)" 'Subject: Waiting for approval'
    answer ada@example.org "$(mail_to ada@example.org)" "$PASSWORD" approve
    has "$(mail_to bob@example.org)" 'May I come in?'
    lacks "$(cat "$T"/out/new/*)" "${PASSWORD#* }"
}

test_the_bounces_of_a_post_are_noted_and_disable_nobody() {
    ll-subscribe --nowelcome "$L" "$DEAD" "$DEAD_LONG"
    mail_from bob@example.org '' 'Is anybody there?'
    same 'ada@example.org bob@example.org carol@example.org' "$(recipients)"
    has "$(cat "$L/log")" "bounce $DEAD" "bounce $DEAD_LONG"
    janitor
    same '- -' "$(flags "$DEAD") $(flags "$DEAD_LONG")"
}

test_a_bounced_probe_disables_the_address_and_tells_the_administrator() {
    age 8 "$L"/state/bounces/*
    janitor
    same 'B B' "$(flags "$DEAD") $(flags "$DEAD_LONG")"
    same 'ada@example.org ada@example.org' "$(recipients)"
    has "$(cat "$T"/out/new/*)" "subchange --mail $DEAD"
}

test_a_subscriber_leaves_by_confirming_and_gets_no_more_posts() {
    mail_from carol@example.org unsubscribe
    same - "$(flags carol@example.org)"
    answer carol@example.org "$(mail_to carol@example.org)" 'Yes.'
    has "$(mail_to carol@example.org)" 'Subject: Goodbye'
    mail_from bob@example.org '' 'Just us now.'
    same 'ada@example.org bob@example.org' "$(recipients)"
    has "$(tail -n 1 "$L/log")" 'post 4 to 2'
}

test_a_member_changes_to_digests_and_moves_house() {
    mail_from bob@example.org config digest
    answer bob@example.org "$(mail_to bob@example.org)" ok
    same D "$(flags bob@example.org)"
    mail_from bob@example.org request 'address eve@example.org'
    answer bob@example.org "$(mail_to bob@example.org)" ok
    answer eve@example.org "$(mail_to eve@example.org)" ok
    same 'eve@example.org|D|Bob Böll' "$(table eve@example.org)"
    exits 1 ll-list "$L" bob@example.org
    ll-subchange --nodigest --address=bob@example.org "$L" eve@example.org
    await is_idle
}

test_the_list_ends_in_good_health_and_all_its_files_are_its_owners() {
    same '' "$(find "$L" ! -user "$OWNER" -o -path '*/state/outbox/*')"
    exits 0 ll-check "$L"
}
