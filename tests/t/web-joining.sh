# Joining and leaving on the web, and with one click.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

own_link() {
    mail_to "$1" | grep -o "$URL/leave/[a-z0-9]*"
}

click() {
    sign_out
    send 200 "$1" List-Unsubscribe=One-Click
}

test_joining_is_confirmed_once_by_link_or_by_reply() {
    web_list
    post 200 '' address=eve@example.org name=Eve+%C3%84
    link=$(link_to eve@example.org)
    lacks "$(mail_to eve@example.org)$(table)" 'Eve'
    post 200 "$link"
    has "$(page)" 'You are subscribed'
    has "$(table)" 'eve@example.org|-|Eve Ä'
    post 404 "$link"
    post 200 '' address=carol@example.org
    settle
    answer carol@example.org
    has "$(table)" carol@
}

# No MTA will deliver a click again.
test_the_janitor_finishes_a_confirmation_that_was_cut_short() {
    web_list
    script ll-auth-card "[ ! -f $T/broken ] && echo 'data 1234'"
    ll-conf "$L" auth.mechanism=card
    post 200 '' address=eve@example.org
    : >broken
    post 503 "$(link_to eve@example.org)"
    lacks "$(table)" eve@
    rm broken && age 1 "$L"/state/requests/*
    ll-janitor "$L"
    same 'eve@example.org|-|' "$(table eve@example.org)$(ls "$L/state/requests")"
}

test_the_policy_and_the_rules_hold_on_the_web() {
    web_list
    ll-rule "$L" ban eve@example.org
    ll-conf "$L" subscribe.policy=moderated
    post 200 '' address=eve@example.org
    post 200 '' address=carol@example.org
    post 200 "$(link_to carol@example.org)"
    has "$(page)" 'A moderator will now decide'
    lacks "$(table)" carol@
    same 0 "$(mail_count eve@example.org)"
    ll-conf "$L" subscribe.policy=closed
    post 400 '' address=dan@example.org
    post 400 '' do=leave address=list-admin@example.com
    post 400 '' do=leave 'address=dan@example.org%0ABcc:+eve@example.org'
}

test_no_page_tells_who_is_a_member() {
    web_list
    ll-rule "$L" ban ban@example.org
    ll-conf "$L" unsubscribe.confirm=no
    for form in '200  do=join' '200  do=leave' '200 signin do=link' '403 signin secret=wrong'; do
        rest=${form#* } answers=
        for who in ada bob eve ban; do
            post "${form%% *}" "${rest% *}" "${rest#* }" "address=$who@example.org"
            answers="$answers$(page | sed "s/$who@/@/; s/name=\"token\" value=\"[^\"]*//" | cksum)
"
        done
        same 1 "$(printf %s "$answers" | sort -u | wc -l)"
    done
    has "$(table)" bob@
    post 200 "$(settle && mail_files bob@example.org | xargs grep -ho "$URL/confirm/.*")"
    lacks "$(table)" bob@
}

test_the_form_pesters_nobody() {
    web_list
    for address in eve eve%2B1 e.ve EVE eve; do post 200 '' "address=$address@example.org"; done
    for _ in 1 2 3 4; do post 200 signin address=bob@example.org; done
    settle
    same 5 "$(mail_count)"
    same 3 "$(mail_count bob@example.org)"
    post 303 "$(mail_files bob@example.org | xargs grep -ho "$URL/signin/.*" | head -n 1)"
    sign_in_by_link bob@example.org
}

test_a_flood_of_forms_stops_neither_other_clients_nor_mail() {
    web_list
    REMOTE_ADDR=2001:db8::1
    post 200 '' do=leave address=eve@example.org
    fill() { for counter in "$L"/state/counters/*; do yes "$(date +%s)" | head -n 100 >"$counter"; done; }
    fill
    REMOTE_ADDR=2001:db8::2
    post 429 '' address=eve@example.org
    post 429 signin address=ada@example.org secret=guess
    REMOTE_ADDR=2001:db8:0:1::1
    ll-rule "$L" ban eve@example.org
    post 200 '' address=eve@example.org
    fill
    REMOTE_ADDR=192.0.2.9
    post 429 '' address=carol@example.org
    has "$(page)" 'write to list-subscribe@example.com'
    sign_in
    mail_from carol@example.org subscribe
    answer carol@example.org
    has "$(table)" carol@
}

test_a_question_about_commands_cannot_be_confirmed_unseen() {
    web_list
    ll-credential "$L" ada@example.org cookie
    mail_from ada@example.org admin 'unsubscribe bob@example.org'
    post 404 "confirm/$(mail_to ada@example.org | field Reply-To | sed 's/.*confirm-//; s/@.*//')"
    has "$(table)" bob@
}

test_each_copy_has_a_link_that_unsubscribes_its_recipient() {
    web_list
    ll-subscribe --nowelcome "$L" carol@example.org
    echo Hello | publish Hello
    same List-Unsubscribe=One-Click "$(mail_to bob@example.org | field List-Unsubscribe-Post)"
    same "<$URL/archive/1>" "$(mail_to bob@example.org | field Archived-At)"
    bobs=$(own_link bob@example.org) carols=$(own_link carol@example.org)
    has "$(mail_to carol@example.org)" "subject=unsubscribe%20${carols##*/}"
    lacks "$(cat "$L"/archive/new/*)" /leave/
    send 400 "$bobs" ''
    send 404 "${bobs%?}" List-Unsubscribe=One-Click
    get 404 "signin/${bobs##*/}"
    get 200 "$bobs"
    lacks "$(page)" bob@
    click "$bobs"
    same '' "$(header Set-Cookie)"
    same 'ada@example.org|A|Ada Admin carol@example.org|-|' "$(table)"
    click "$bobs"
    echo | message someone@example.net "Subject: unsubscribe ${carols##*/}" | deliver unsubscribe
    same 'ada@example.org|A|Ada Admin' "$(table)"
}

test_a_click_may_be_multipart_and_a_link_ends_with_its_subscription() {
    web_list
    echo Hello | publish Hello
    link=$(own_link bob@example.org)
    send 200 "$link" "$(printf -- '--x\r\nContent-Disposition: form-data; name="List-Unsubscribe"\r\n\r\nOne-Click\r\n--x--')" \
        'CONTENT_TYPE=multipart/form-data; boundary=x'
    lacks "$(table)" bob@
    ll-subscribe --nowelcome "$L" bob@example.org
    click "$link"
    has "$(table)" bob@
}

test_a_click_costs_nobody_their_office() {
    web_list
    ll-subchange --moderator "$L" bob@example.org
    ll-conf "$L" admin.minlevel=5
    echo Hello | publish Hello
    adas=$(own_link ada@example.org) bobs=$(own_link bob@example.org)
    for _ in 1 2; do post 200 '' do=leave address=bob@example.org; done
    settle
    forget_mail
    click "$adas"
    has "$(page)" 'only with their password'
    click "$bobs"
    has "$(table)" ada@ bob@
    post 200 "$(link_to bob@example.org)"
    lacks "$(table)" bob@
}

test_digests_have_links_and_the_outbox_holds_a_post_once() {
    web_list
    ll-subchange --digest "$L" bob@example.org
    ll-conf "$L" digests.maxsize=1
    echo Hello | publish Hello
    ll-janitor "$L"
    click "$(own_link bob@example.org)"
    lacks "$(table)" bob@
    seq -f 'm%g@example.org' 50 | ll-subscribe --nowelcome "$L"
    script down 'exit 75'
    ll-conf "$L" "mail.transport=sendmail:$T/bin/down"
    echo Unmistakable | message ada@example.org | exits 75 deliver ''
    same 1 "$(cat "$L"/state/outbox/* | grep -ac Unmistakable)"
    ll-conf "$L" "mail.transport=maildir:$T/out"
    forget_mail
    ll-janitor --retry "$L"
    same 51 "$(cat "$T"/out/new/* | grep -o '/leave/[a-z0-9]*' | sort -u | wc -l)"
}

test_post_oneclick_says_when_copies_have_links() {
    web_list
    ll-conf "$L" post.oneclick=no
    echo Hello | publish Hello
    lacks "$(mail_to bob@example.org)" /leave/ One-Click
    seq -f 'm%g@example.org' 2000 | ll-subscribe --nowelcome "$L"
    script sendmail "grep -c One-Click >>$T/links || :"
    ll-conf "$L" post.oneclick=auto "mail.transport=postfix:$T/bin/sendmail"
    echo Again | publish Again
    same 0 "$(sort -u "$T/links")"
}
