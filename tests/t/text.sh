# Text stays text: it becomes no header, table line, log line, path, option or shell word.
# shellcheck shell=sh disable=SC2016 # the shell characters are meant to stay as they are

LF='
'
CR=$(printf '\r') TAB=$(printf '\t') ESC=$(printf '\033')
NEL=$(printf '\302\205') SEPARATOR=$(printf '\342\200\250')
SHELL_TEXT='$(touch ~/ran);`touch ~/ran`|'\''"&* %s%n ../x {title}'
SHELL_ADDRESS='-$HOME`id`|'\''&*/%s@example.org'

# Nothing ran, every line of the log and the tables is whole, and no mail has gained a field.
unharmed() {
    [ ! -e "$T/ran" ] || fail 'a shell ran the text'
    same '' "$(awk -F '\t' 'NF != 5 || !/^20[0-9-]*T/' "$L/log")"
    same '' "$(awk -F '\t' 'NF != 3' "$L/subscribers" "$L/credentials")"
    same '' "$(grep -rl "[$CR$ESC$NEL$SEPARATOR]" "$L/log" "$L/subscribers" "$L/config")"
    for mail in "$T"/out/new/*; do
        [ ! -e "$mail" ] || same '' "$(sed '/^$/q' "$mail" | grep -i -e ^Bcc: -e "[$CR$ESC]")"
    done
}

test_the_tools_refuse_control_characters() {
    new_list
    before=$(snapshot)
    for c in "$LF" "$CR" "$TAB" "$ESC" "$NEL" "$SEPARATOR"; do
        exits 1 ll-subscribe "$L" "Cy${c}A <cy@example.org>" "cy@example.org${c}A" "c${c}y@example.org"
        same 3 "$(said | wc -l)"
        lacks "$(said)" "$CR" "$ESC" "$NEL"
        exits 1 ll-subchange "$L" "Bob${c}A <bob@example.org>"
        exits 1 ll-conf "$L" "list.name=a${c}Bcc: x@example.net" "local.a${c}b=x"
    done
    exits 100 ll-init other "list${LF}x@example.com"
    same "$before" "$(snapshot)"
}

test_a_complaint_holds_no_control_character() {
    new_list
    text="a${LF}b${ESC}[2J$(printf '\302\233')2J"
    for tool in ll-subscribe ll-list ll-conf ll-credential; do
        $tool "$L" "$text" 2>said >/dev/null || :
        same 1 "$(wc -l <said)"
        lacks "$(said)" "$ESC" "$(printf '\302\233')"
    done
}

test_line_ends_in_a_spreadsheet_make_no_table_line() {
    new_list
    printf 'name,email\n"Cy\neve@example.net",cy@example.org\n"Di\tA",di@example.org\n' | ll-subscribe "$L"
    same 'cy@example.org|-|Cy eve@example.net di@example.org|-|Di A' "$(table cy@example.org di@example.org)"
    same 4 "$(wc -l <"$L/subscribers")"
    unharmed
}

test_control_characters_by_mail_are_never_stored() {
    new_list
    admin "subscribe Cy${TAB}A${CR}Bcc: x <cy@example.org>" "subscribe D${ESC}i <di@example.org>" \
        "subscribe E${SEPARATOR}d <ed@example.org>" "subchange --admin${NEL}x bob@example.org" \
        setconfig 'list.name = a\u{A}Bcc: x@example.net' 'post.subjectprefix = a\u{D}b' \
        'local.a = a\u{9}b' 'local.b = a\u{0}b'
    same 'ada@example.org|A|Ada Admin bob@example.org|-| cy@example.org|-|Cy A Bcc: x' "$(table)"
    same 'Old name' "$(value list.name)"
    same '' "$(value post.subjectprefix)$(find "$L/config" -name 'local.*')"
    same '' "$(reply | grep -v -e '^  #' -e '^$')"
    unharmed
}

test_a_name_is_never_read_as_flags() {
    new_list
    ll-subscribe --nowelcome "$L" 'A <cy@example.org>' 'A Di <di@example.org>'
    same 'cy@example.org|-|A di@example.org|-|A Di' "$(table cy@example.org di@example.org)"
}

test_an_encoded_line_end_makes_no_header() {
    new_list
    ll-conf "$L" 'post.subjectprefix=[list]' post.rewritefrom=always
    words='=?utf-8?q?x=0D=0ABcc:_x=40example.net=0A=0A=1B=09y?='
    echo "$PASSWORD" | message "$words <ada@example.org>" "Subject: $words" | deliver admin
    for extension in '' help subscribe; do
        echo Hello | message "$words <ada@example.org>" "Subject: $words" | deliver "$extension"
    done
    echo Hello | message "$words <cy@example.org>" "Subject: $words" | deliver ''
    same 7 "$(mail_count)"
    unharmed
}

test_a_name_from_a_request_to_join_stays_a_name() {
    new_list
    mail_from '=?utf-8?q?Cy=0Aeve=40example.net=09A=09?= <cy@example.org>' subscribe ''
    mail_from cy@example.org "$(mail_to cy@example.org | field Reply-To)" ok
    same 'ada@example.org bob@example.org cy@example.org' "$(ll-list "$L" | xargs)"
    has "$(table cy@example.org)" '|-|'
    unharmed
}

test_an_envelope_makes_no_header_or_log_line() {
    new_list
    printf './copy/\n' >>"$L/workflow/post"
    sender="a@example.org${LF}Bcc: x@example.net${TAB}$SHELL_TEXT"
    echo help | message nobody | deliver admin "$sender"
    echo Hello | message bob@example.org | deliver '' "$sender"
    has "$(cat "$L/log")" 'a@example.org Bcc: x@example.net' no-author
    same 'ada@example.org bob@example.org' "$(recipients)"
    has "$(cat "$L"/copy/new/*)" Hello
    same 0 "$(cat "$L"/copy/new/* | grep -c ^Bcc:)"
    unharmed
}

test_held_mail_goes_on_without_running_its_text() {
    new_list
    ll-subscribe --nowelcome "$L" -- "$SHELL_ADDRESS"
    ll-subchange --admin "$L" -- "$SHELL_ADDRESS"
    ll-credential "$L" -- "$SHELL_ADDRESS" cookie
    echo 'subscribe cy@example.org' | message "$SHELL_ADDRESS" "Subject: $SHELL_TEXT" |
        deliver admin "$SHELL_TEXT${LF}line |touch ~/ran"
    mail_from "$SHELL_ADDRESS" "$(mail_to '' | field Reply-To)" ok
    same 'cy@example.org|-|' "$(table cy@example.org)"
    unharmed
}

test_shell_characters_are_kept_as_they_are() {
    new_list
    admin "subscribe $SHELL_TEXT <$SHELL_ADDRESS>" setconfig "list.name = $SHELL_TEXT" \
        "post.footer = $SHELL_TEXT" "post.subjectprefix = $SHELL_TEXT"
    same "$SHELL_ADDRESS|-|$SHELL_TEXT" "$(table -- "$SHELL_ADDRESS")"
    same "$SHELL_TEXT" "$(value list.name)"
    mail_from bob@example.org '' Hello
    same "$SHELL_TEXT test" "$(mail_to bob@example.org | field Subject)"
    has "$(mail_to bob@example.org | body)" "$SHELL_TEXT"
    unharmed
}

test_an_address_is_no_option_for_sendmail() {
    new_list
    script sendmail 'cat >/dev/null' 'printf "%s\n" "$@" >"$T/arguments"'
    ll-conf "$L" "mail.transport=sendmail:$T/bin/sendmail"
    for address in -oQ/x@example.org "$SHELL_ADDRESS"; do
        admin "subscribe <$address>"
        ll-unsubscribe "$L" -- "$address"
        same "--$LF$address" "$(tail -n 2 arguments)"
    done
    exits 1 ll-subscribe "$L" '|id@example.org' /x/y@example.org '#x@example.org' ../x@example.org
    same 2 "$(ll-list --count "$L")"
}

test_an_envelope_is_no_option() {
    new_list
    echo Hello | message bob@example.org | deliver help --version >printed
    same bob@example.org "$(recipients)$(cat printed)"
    echo Hello | message bob@example.org | exits 67 ll-incoming "$L" bob@example.org --help
}

test_a_name_or_value_is_no_path() {
    new_list
    mkdir -p other/text && cp -R "$BUILD/share/lancelot/text/de" other/text/
    script ll-auth-x 'touch "$T/ran"'
    before=$(snapshot)
    admin setconfig '../subscribers = x' 'local.x/../../subscribers = x' 'local.. = x' \
        'list.language = ../../other/text/de' 'list.language = en/../de' 'auth.mechanism = ../../bin/ll-auth-x'
    same 6 "$(reply | grep -c '# error: ')"
    exits 1 ll-conf "$L" ../format=2 local./../../format=2 list.language=..
    exits 100 ll-credential "$L" bob@example.org ../../bin/ll-auth-x
    has "$(said)" 'no such method'
    same "$before" "$(snapshot)"
    unharmed
}

test_a_recipient_is_no_path() {
    new_list
    echo '|touch ~/ran' | tee "$L/x" "$L/workflow/.x" >"$T/x"
    before=$(snapshot)
    for extension in ../x ../../x "$T/x" .x ./admin; do
        echo ok | message ada@example.org | exits 67 deliver "$extension"
    done
    for extension in confirm-../key moderate-../../subscribers return-p../../credentials \
        return-1-../../subscribers=example.org; do
        mail_from ada@example.org "$extension" "$PASSWORD" approve ok
        case $extension in
        confirm-*) has "$(reply)" 'confirmation is unknown' ;;
        moderate-*) has "$(reply)" 'decided already' ;;
        esac
    done
    for address in ../../subscribers bob; do
        echo '550 5.1.1' | message MAILER-DAEMON@example.net | deliver "return-1-$address=example.org" ''
    done
    same 1 "$(find "$L/state/bounces" -type f | wc -l)"
    same "$before" "$(snapshot)"
    [ -s "$L/state/key" ] || fail 'the key is gone'
    unharmed
}

# A list at this path runs commands, also after a confirmation and after it has been moved.
works_at() {
    ll-init -- "$1" list@example.com >/dev/null
    L=$T/$1
    ll-conf "$L" "mail.transport=maildir:$T/out"
    printf 'ada@example.org\tA\t\n' >"$L/subscribers"
    ll-credential -- "$1" ada@example.org cookie
    mail_from ada@example.org admin 'subscribe --nowelcome cy@example.org'
    mv -- "$1" "$1 moved" && L="$L moved"
    ll-link -- "$1 moved" "$T/.qmail-list"
    mail_from ada@example.org "$(mail_to ada@example.org | field Reply-To)" ok
    same 'cy@example.org|-|' "$(table cy@example.org)"
    exits 0 ll-check "$L"
    unharmed
}

test_a_path_with_shell_characters_is_one_word() {
    works_at '$(touch ran);`touch ran`|'\''"&* %s%n \ # ä'
    same '' "$(find "$T" -name ran)"
}

test_a_path_may_start_with_a_dash() {
    works_at --help
}

test_a_path_with_a_tab_is_one_word() {
    works_at "a${TAB}b"
}

# A dot-file has a command on each line, so such a path cannot be written there.
test_a_path_with_a_line_end_is_refused() {
    path="a$LF|touch ran #"
    exits 100 ll-init "$path" list@example.com
    has "$(said)" 'line end'
    new_list
    mv "$L" "$path"
    exits 100 ll-link "$path"
    has "$(said)" 'line end'
    same '' "$(grep -r '^|touch' "$path/workflow")"
}
