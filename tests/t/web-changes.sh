# The forms of members, moderators and administrators.
# shellcheck shell=sh
# shellcheck source=../web/lib.sh
. "$TESTS/web/lib.sh"

test_a_member_changes_only_what_is_theirs_and_what_they_touched() {
    web_list
    sign_in_by_link bob@example.org
    ll-subchange --moderated --nodupes "$L" bob@example.org
    post 200 me do=save was-flags=M digest=on metoo=on dupes=on moderator=on admin=on name=Bob+B until=2999-01-01
    has "$(table bob@example.org)" 'bob@example.org|NDM' '|Bob B'
    same '' "$(table bob@example.org | grep '[AO]')"
    has "$(page)" 'value="2999-01-01"' 'name="digest" checked' 'name="dupes">'
    post 200 me do=save was-flags=NDM was-until=2999-01-01 until=2999-01-01 digest=on metoo=on dupes=on
    has "$(page)" 'name="nomail">' 'name="until" value=""'
    post 200 me do=newpassword value=secret again=secret
    has "$(page)" 'is stronger than'
    lacks "$(cat "$L/credentials")" bob@
    for address in ada eve; do
        post 200 me do=address "value=$address@example.org"
        has "$(page)" "asks $address@example.org to confirm"
    done
    post 200 "$(link_to eve@example.org)"
    has "$(table)" eve@
}

test_a_new_password_is_told_and_ends_other_sign_ins() {
    web_list
    sign_in
    cp "$T/cookie" other
    post 200 me do=newpassword value=one again=two
    has "$(page)" differ
    post 200 me do=newpassword value=new+secret again=new+secret
    lacks "$(page)$(settle && reply)$(cat "$L/log")" 'new secret'
    has "$(reply)" 'password has been changed'
    get 200 members
    cp other "$T/cookie"
    get 403 members
    mail_from ada@example.org admin 'password new secret' who
    has "$(reply)" bob@
}

test_decisions_are_carried_out_once() {
    web_list
    for who in carol dan eve; do mail_from "$who@example.org" '' "Words of $who"; done
    # shellcheck disable=SC2046 # three words
    set -- $(ll-held "$L" | cut -f 1)
    sign_in
    get 200 queue
    has "$(page)" 'Words of carol' 'Words of eve'
    forget_mail
    post 200 queue do=approve "id=$1" "id=$2" "id=$2" id=../../log
    has "$(page)" 'dan@example.org is approved' 'decided already'
    until [ "$(mail_count bob@example.org)" = 2 ]; do sleep 0.05; done
    get 404 "queue/$1"
    post 200 queue do=reject "id=$3" reason=Off+topic
    has "$(settle && mail_to eve@example.org)" 'Off topic'
    has "$(cat "$L/log")" "ada@example.org	web password	reject the mail from eve@"
}

test_an_administrator_can_do_no_more_than_by_mail() {
    web_list
    sign_in
    before=$(snapshot)
    post 200 'member?address=bob@example.org' do=save was-flags=- metoo=on dupes=on admin=on
    has "$(page)" 'on the shell only'
    post 200 'member?address=ada@example.org' do=unsubscribe
    has "$(page)" 'last administrator'
    post 200 'member?address=ada@example.org' do=address value=eve@example.org
    post 200 'member?address=bob@example.org' do=forget
    post 400 settings mail.transport=sendmail:/bin/sh "was-mail.transport=maildir:$T/out" web.url=https://evil.example.net/ new-name=../format new-value=2
    post 400 settings post.footer=a%0Ab
    post 404 texts/nothing content=x
    post 200 rules action=ban match=a@example.org%0Aallow+@example.org
    same "$before" "$(snapshot)"
    [ ! -e "$L/rules" ] || fail 'a rule was made'
    has "$(cat "$L/log")" 'refused mail.transport (shell-only)'
}

test_a_stale_form_overwrites_nothing() {
    web_list
    sign_in
    ll-conf "$L" list.name=Newer post.policy=open
    post 400 settings list.name=Mine was-list.name=Old+name post.policy=subscribers was-post.policy=subscribers
    has "$(page)" 'changed this to &#34;Newer' 'name="list.name" value="Mine"'
    same 'Newer open' "$(value list.name) $(value post.policy)"
    post 200 settings list.name=Mine was-list.name=Newer list.language=de was-list.language=en
    has "$(page)" 'lang="de"' Mine
    get 200 texts/help
    tag=$(page | sed -n 's/.*name="tag" value="\([^"]*\)".*/\1/p')
    post 400 texts/help "tag=$tag" 'content=Subject:+{nonsense}'
    has "$(page)" 'Subject: {nonsense}</textarea>'
    post 200 texts/help "tag=$tag" content=Subject:+One%0D%0A%0D%0A#+Two
    post 400 texts/help "tag=$tag" content=Subject:+Three
    same "$(printf 'Subject: One\n\n# Two')" "$(cat "$L/text/help")"
}

test_members_are_added_found_exported_and_restored() {
    web_list
    sign_in
    post 200 members tell=on 'addresses=%3DCarol+<c%2B1@example.org>%0D%0Abob@example.org%0D%0Ajunk'
    has "$(page)" 'Added: 1' 'already: 1' 'junk'
    has "$(settle && mail_to c+1@example.org)" Welcome
    get 200 'members?q=C%2B1'
    has "$(page)" 'Found: 1' 'member?address=c%2B1%40example.org'
    get 200 'members?q=(%5C'
    has "$(page)" 'Found: 0'
    get 200 members.csv
    same "$(ll-list --csv "$L")" "$(page)"
    post 200 members do=unsubscribe addresses=bob@example.org addresses=c%2B1@example.org
    change=$(last_change)
    post 200 log "undo=$change"
    has "$(page)" 'subscribe bob@example.org'
    same 'ada@example.org|A|Ada Admin' "$(table)"
    post 200 log "undo=$change" sure=yes
    has "$(table)" bob@ c+1@
}

test_a_form_is_not_held_up_by_an_mta_that_is_down() {
    web_list
    sign_in
    script down 'exit 75'
    ll-conf "$L" "mail.transport=sendmail:$T/bin/down"
    post 200 members tell=on addresses=carol@example.org
    has "$(page)" 'Added: 1'
    ll-conf "$L" "mail.transport=maildir:$T/out"
    until [ "$(mail_count carol@example.org)" = 1 ]; do ll-janitor --retry "$L"; done
}
