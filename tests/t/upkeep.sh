# Texts, credentials, erasure, the archive and the status, by mail.
# shellcheck shell=sh

test_a_text_makes_the_round_trip() {
    new_list
    printf '%s\n' 'Subject: Hi {name}' '' '' '    indented' '# hash' '> quote' END 'password x' "ends in \\" 'a@example.org <mailto:a@example.org>' \
        "$(seq -s ' long' 60)" 'unsubscribe bob@example.org' >own
    mkdir -p "$L/text"
    cp own "$L/text/welcome"
    admin 'gettext welcome'
    reply >sent
    for marks in '' '> ' '>> '; do
        admin "$(sed "s/^/$marks/" sent)"
        cmp own "$L/text/welcome"
        has "$(reply)" 'ok: settext welcome'
    done
    admin "$(sed 's/^/> /' sent | fold -s -w 45)"
    cmp own "$L/text/welcome"
    admin "$(sed 's/hash/edited/; s/^/> /; G' sent)"
    sed s/hash/edited/ own | cmp - "$L/text/welcome"
    admin "$(sed 's/hash/stale/' sent)"
    has "$(reply)" 'changed since'
    has "$(table)" bob@
}

test_every_installed_text_comes_back_as_it_was() {
    new_list
    for language in en de; do
        ll-conf "$L" list.language=$language
        admin "$(find "$BUILD/share/lancelot/text/$language" -type f | sed 's|.*/|gettext |')"
        admin "$(reply | sed '/# tag /d; s/^/> /')"
        same '' "$(find "$L/text" -type f 2>/dev/null)"
        lacks "$(reply)" error: refused:
    done
}

test_a_text_can_be_typed_refused_and_restored() {
    new_list
    admin 'settext goodbye <<END' 'Subject: Bye' '' '  > {address} # left' END 'unsubscribe bob@example.org'
    same 'Subject: Bye||  > {address} # left|' "$(tr '\n' '|' <"$L/text/goodbye")"
    admin 'settext welcome <<END' 'Hi {nmae}' END 'settext ../format <<END' x END 'settext help' 'settext help <<END' who
    has "$(reply)" 'no blank {nmae}' 'no text of this name' 'then the text' 'is missing'
    lacks "$(reply)" 'ok: who'
    ll-conf "$L" 'admin.setconfigrefuse=^text\.help$'
    admin 'settext help <<END' x END 'settext goodbye <<END' END gettext
    has "$(reply)" 'refused: settext help' 'installed text is used again' 'goodbye held help'
    same '' "$(ls "$L/text")"
}

test_a_credential_is_mailed_to_its_holder_alone() {
    new_list
    admin 'credential bob@example.org password'
    secret=$(mail_to bob@example.org | grep '^ *password ' | xargs)
    exits 1 grep -r "${secret#* }" "$L" "$(mail_files ada@)"
    mail_from bob@example.org config "$secret" digest
    same 'bob@example.org|D|' "$(table bob@example.org)"

    snapshot >before
    admin 'credential bob@example.org skey' 'credential bob@example.org gpg' 'credential ada@example.org sender' 'credential bob@example.org hunter2'
    has "$(reply)" 'stronger than the proof' 'only be renewed'
    lacks "$(reply)" hunter2
    admin dryrun 'credential bob@example.org password'
    same "$(cat before) ada@example.org" "$(snapshot) $(recipients)"
    admin 'credential ada@example.org password'
    admin who
    lacks "$(reply)" bob@
}

leave_traces() {
    new_list
    ll-subscribe "$L" 'Jörg Unique <Jorg@bücher.example>' jim-jorg@xn--bcher-kva.example >/dev/null
    ll-subchange --alias=other@example.net --until=2099-01-01 "$L" jorg@bücher.example >/dev/null
    ll-subchange --digest "$L" bob@example.org >/dev/null
    echo secret | ll-credential "$L" jorg@bücher.example password
    ll-conf "$L" post.rewritefrom=always
    ll-rule "$L" allow jorg@xn--bcher-kva.example
    mail_from 'Jörg Unique <JORG@xn--bcher-kva.example>' '' first
    mail_from other@example.net '' second
    mail_from ada@example.org '' third
    ll-subchange --moderated "$L" jorg@bücher.example >/dev/null
    mail_from jorg@bücher.example '' held
    mail_from jorg@bücher.example config digest
    printf 'Subject: failure\n\n<jorg@xn--bcher-kva.example>: 550 5.1.1 user unknown\n' | deliver return-1-jorg=xn--bcher-kva.example ''
    ll-conf "$L" mail.transport=sendmail:/bin/false
    ll-subchange --address=JORG@bücher.example "$L" jorg@bücher.example >/dev/null
    echo x | message jorg@bücher.example | deliver help 2>/dev/null || :
    ll-conf "$L" "mail.transport=maildir:$T/out"
}

is_erased() {
    exits 1 grep -raiE '(^|[^-])jorg[@=]|other@|Unique' "$L"
    has "$(cat "$L/log")" 'subscribe forgotten-' 'subscribe jim-jorg@'
    same 1 "$(ll-archive "$L" | grep -c '^From ')"
    ll-check "$L" >/dev/null
    ll-subscribe "$L" jorg@bücher.example >/dev/null
    has "$(table)" 'jorg@bücher.example|M|'
}

test_an_administrator_has_someone_forgotten() {
    leave_traces
    admin dryrun 'forget jorg@bücher.example'
    has "$(table)" Unique
    admin 'forget jorg@bücher.example'
    is_erased
}

test_the_shell_forgets_someone_who_has_left_and_a_ban_stays() {
    leave_traces
    ll-forget "$L" jorg@xn--bcher-kva.example
    is_erased
    ll-rule "$L" ban bob@example.org >/dev/null
    ll-forget "$L" bob@example.org
    same "$L/rules" "$(grep -rl bob@ "$L")"
}

test_forgetting_oneself_is_always_confirmed() {
    leave_traces
    ll-janitor --retry "$L"
    mail_from jorg@bücher.example config 'password secret' forget
    has "$(table)" Unique
    answer JORG@xn--bcher-kva.example
    has "$(mail_to jorg@xn--bcher-kva.example)" 'has erased'
    is_erased
}

test_a_post_is_removed_and_the_others_keep_their_numbers() {
    new_list
    for n in 1 2 3; do printf 'Subject: Old %s\n\nFrom here\n' $n >"$L/archive/new/100000000$n.lancelot"; done
    echo 'post 3' >"$L/state/sequence"
    mail_from bob@example.org '' new
    admin 'remove 2' 'remove 7' 'Remove 3 chairs, please'
    has "$(reply)" 'for good: Old 2' 'no post number 7'
    same '1. Old 3. Old 4. test' "$(ll-archive --index "$L" | cut -d ' ' -f 1,2 | xargs)"
    ll-archive --remove "$L" 4 >/dev/null
    same '>From here >From here' "$(ll-archive "$L" | grep 'From here' | xargs)"
}

test_status() {
    new_list
    mail_from stranger@example.net '' hello
    printf 'Subject: failure\n\n<bob@example.org>: 550 5.1.1 user unknown\n' | deliver return-0-bob=example.org ''
    admin status
    has "$(reply)" 'Members: 2' 'moderators: 1' 'Waiting to be sent: 0' 'bounce bob@example.org'
}

test_no_new_command_fires_on_a_sentence() {
    new_list
    admin 'Undo that, please' 'Forget it' 'Forget bob@example.org for now' 'Status of the seeds' 'Remove him' 'Credential problems again' 'Settext is hard to use'
    has "$(reply)" 'No command was found'
}

test_former_addresses_and_rotated_logs_are_erased_too() {
    new_list
    mail_from 'Robert <bob@example.org>' '' hello
    ll-subchange --address=second@example.org "$L" bob@example.org >/dev/null
    mv "$L/log" "$L/log.1"
    ll-subchange --address=third@example.org "$L" second@example.org >/dev/null
    admin 'forget third@example.org' 'forget typo@example.org'
    exits 1 grep -rE 'bob@|second@|third@|Robert' "$L"
    has "$(reply)" 'is not subscribed'
}

test_a_text_may_speak_of_passwords() {
    new_list
    admin 'settext help <<END' 'Password lost? Ask Ada.' "$PASSWORD" END
    same 'Password lost? Ask Ada.' "$(cat "$L/text/help")"
}
