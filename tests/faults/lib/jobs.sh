# The jobs that the fault tests disturb. Each *_job makes a list and $T/message, and passes its
# arguments and its command line to sweep.py.
# shellcheck shell=sh

# LeakSanitizer cannot work under strace.
ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0

# A list on a tmpfs, if there is one, run by a copy of the programs that sweep.py may tamper with.
fault_list() {
    export KIT="$T/kit"
    mkdir "$KIT"
    cp -R "$BUILD/bin" "$KIT"
    ln -s "$BUILD/share" "$KIT"
    PATH=$KIT/bin:$PATH
    if fast=$(mktemp -d /dev/shm/lancelot.XXXXXX 2>/dev/null); then
        trap 'rm -rf "$fast"' EXIT
        trap 'exit 1' INT TERM
        T=$fast
    fi
    T=$(realpath "$T") && L=$T/list
    new_list
    printf 'bob@example.org\tsender\t-\n' >>"$L/credentials"
    mkdir -p "$T/out/tmp" "$T/out/new" "$T/out/cur"
    : >"$T/message"
}

sweep() {
    python "$TESTS/faults/lib/sweep.py" "$@"
}

# sweep_delivery EXTENSION|ADDRESS OPTION...
sweep_delivery() {
    case $1 in *@*) to=$1 ;; *) to=list${1:+-}$1@example.com ;; esac
    shift
    sweep "$@" ll-incoming "$L" sender@example.org "$to"
}

# A message that changes both tables and two parameters, and causes three mails.
write_commands() {
    printf '%s\n' "$@" 'subscribe carol@example.org' 'unsubscribe bob@example.org' 'setconfig <<END' \
        'list.name = New name' 'post.subjectprefix = [new]' END | message ada@example.org >"$T/message"
}

commands_are_done() {
    same 'ada@example.org|A|Ada Admin carol@example.org|-|' "$(table)"
    same 'New name [new]' "$(value list.name) $(value post.subjectprefix)"
    has "$(cat "$T"/out/new/*)" 'ok: subscribe carol@example.org' 'ok: unsubscribe bob@example.org'
}

# answer_from ADDRESS: delivers nothing, but writes the answer to the one question that was sent.
answer_from() {
    confirm=$(mail_to "$1" | grep -o -m 1 'list-confirm-[a-z0-9]*@example.com')
    echo ok | message "$1" >"$T/message"
    forget_mail
}

admin_job() {
    fault_list
    write_commands "$PASSWORD"
    sweep_delivery admin "$@"
    commands_are_done
}

tool_job() {
    fault_list
    sweep "$@" ll-subscribe "$L" carol@example.org dan@example.org
    same 'carol@example.org|-| dan@example.org|-|' "$(table carol@example.org dan@example.org)"
    has "$(recipients)" carol@example.org dan@example.org
}

settings_job() {
    fault_list
    sweep "$@" ll-conf "$L" 'list.name=New name' list.language=de
    same 'New name de' "$(value list.name) $(value list.language)"
}

cookie_job() {
    fault_list
    ll-credential "$L" ada@example.org cookie
    write_commands
    deliver admin <"$T/message"
    answer_from ada@example.org
    sweep_delivery "$confirm" "$@"
    commands_are_done
}

join_job() {
    fault_list
    mail_from carol@example.org subscribe ''
    answer_from carol@example.org
    sweep_delivery "$confirm" "$@"
    same 'carol@example.org|-| carol@example.org' "$(table carol@example.org) $(recipients | cut -d ' ' -f 1)"
}

# Gives Ada a sheet of one-time passwords, and prints the first.
next_otp() {
    ll-credential "$L" ada@example.org skey | sed -n 's/^ *99  *//p'
}

otp_job() {
    fault_list
    write_commands "otp $(next_otp)"
    sweep_delivery admin "$@"
    commands_are_done
    has "$(cat "$L/credentials")" 'sha1 99 '
}

post_job() {
    fault_list
    printf 'dan@example.org\tD\t\n' >>"$L/subscribers"
    echo yes >"$L/config/archive.enable"
    echo 'Hello, all.' | message bob@example.org >"$T/message"
    sweep_delivery '' "$@"
    has "$(mail_files ada@example.org | xargs cat)" 'Hello, all.'
    has "$(cat "$L"/archive/new/*)" 'Hello, all.'
    has "$(cat "$L"/state/digest/*)" 'Hello, all.'
}

# crash CALL [ADDRESS]: delivers $T/message, and kills whoever makes this call on the journal.
# "open" comes straight after the commit, and "unlink" when all has been played.
crash() {
    exits 75 strace -f -o /dev/null -P "$L/state/stage/journal" -e "inject=/^$1:signal=KILL" \
        ll-incoming "$L" sender@example.org "${2-list-admin@example.com}" <"$T/message"
    [ -f "$L/state/stage/journal" ] || fail 'the crash left no journal'
}

# crash_and_edit CALL COMMAND: the usual commands are cut short, and then someone edits the list.
crash_and_edit() {
    fault_list
    write_commands "$PASSWORD"
    crash "$1"
    (cd "$L" && eval "$2")
}

# at_once N COMMAND: runs COMMAND 1 to COMMAND N together; all must succeed.
at_once() {
    pids=
    for n in $(seq "$1"); do
        "$2" "$n" &
        pids="$pids $!"
    done
    for pid in $pids; do wait "$pid" || echo "exit $?" >>"$T/failures"; done
    [ ! -f "$T/failures" ] || fail "$(cat "$T/failures")"
}

# logged TEXT: how many lines of the log have it.
logged() {
    grep -c -F -e "$1" "$L/log" || :
}

# A change that depends on N: by mail, from the shell, a parameter or a post.
mixed_change() {
    case $(($1 % 4)) in
    0) printf '%s\n' "$PASSWORD" "subscribe new$1@example.net" | message ada@example.org | deliver admin ;;
    1) ll-subscribe "$L" "new$1@example.net" ;;
    2) ll-conf "$L" "local.number$1=$1" ;;
    3) echo "Post $1." | message bob@example.org | deliver '' ;;
    esac
}

# crowd N: N mixed changes at once are each made once, and all their mail is sent once.
crowd() {
    fault_list
    at_once "$1" mixed_change
    quarter=$(($1 / 4))
    same $((2 + 2 * quarter)) "$(ll-list --count "$L")"
    same $((2 * quarter)) "$(logged 'subscribe new')"
    same "$quarter" "$(ll-conf "$L" '^local\.' | wc -l)"
    same "post $quarter" "$(cat "$L/state/sequence")"
    same $((2 * quarter)) "$(mail_count ada@example.org)"
    same "$quarter" "$(mail_files bob@example.org | xargs cat | grep '^Post' | sort -u | wc -l)"
    same $((2 * quarter)) "$(grep -l '^Subject: Welcome' "$T"/out/new/* | wc -l)"
    same '' "$(find "$L/state/stage" "$L/state/outbox" "$L/state/reports" -type f)"
    exits 0 ll-check "$L"
}

# The pause gives a table its first file.
member_job() {
    fault_list
    printf '%s\n' "$PASSWORD" digest 'nomail until 2099-01-01' 'name Ada A' | message ada@example.org >"$T/message"
    sweep_delivery config "$@"
    same 'ada@example.org|AND|Ada A ada@example.org 2099-01-01' "$(table ada@example.org) $(xargs <"$L/pauses")"
}

move_job() {
    fault_list
    ll-subchange --alias=b@example.net "$L" bob@example.org >/dev/null
    wish 'address new@example.org'
    answer_from new@example.org
    sweep_delivery "$confirm" "$@"
    same 'new@example.org|-| sender' "$(table new@example.org) $(ll-credential "$L" new@example.org)"
}

undo_job() {
    fault_list
    admin 'ban bob@example.org' 'settext help <<END' Help END setconfig 'list.name = New name'
    forget_mail
    printf '%s\n' "$PASSWORD" "undo $(last_change)" | message ada@example.org >"$T/message"
    sweep_delivery admin "$@"
    same 'bob@example.org|-| Old name' "$(table bob@example.org) $(value list.name)"
}

forget_job() {
    fault_list
    mail_from bob@example.org '' hello
    forget_mail
    printf '%s\n' "$PASSWORD" 'forget bob@example.org' | message ada@example.org >"$T/message"
    sweep_delivery admin "$@"
    exits 1 grep -r bob@ "$L"
}
