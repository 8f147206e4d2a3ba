# Servers that say nothing. These tests wait for the time limits, and use no processor meanwhile.
# shellcheck shell=sh

# within SECONDS COMMAND...
within() {
    limit=$1 began=$(date +%s) && shift
    "$@"
    [ $(($(date +%s) - began)) -le "$limit" ] || fail "that took over $limit seconds"
}

# silent_at STEP SECONDS
# shellcheck disable=SC2030,SC2034 # the library reads T and L, in this subshell
silent_at() (
    mkdir "$1"
    cd "$1" || exit
    T=$PWD L=$PWD/list
    new_list
    seq -f 'u%g@example.net' 20 >>"$L/subscribers"
    serve smtp mute "$1=SILENT"
    serve smtp relay
    ll-conf "$L" "mail.transport=smtp:127.0.0.1:$(cat mute)"
    within "$2" exits 75 mail_from bob@example.org '' hello
    has "$(said)" 'timed out'
    ll-conf "$L" "mail.transport=smtp:127.0.0.1:$(cat relay)"
    ll-janitor "$L"
    same 22 "$(grep -c ^taken relay.log)"
)

test_an_smtp_server_that_falls_silent_at_any_step() {
    jobs=
    for step in greeting:45 EHLO:45 MAIL:75 RCPT:75 DATA:75 end:135; do
        silent_at "${step%:*}" "${step#*:}" &
        jobs="$jobs $!"
    done
    for job in $jobs; do wait "$job"; done
}

test_a_name_server_that_falls_silent_over_tcp() {
    new_list
    serve dns dns _dmarc.example.org=SILENT
    LL_NAMESERVER=127.0.0.1:$(cat dns)
    export LL_NAMESERVER
    # shellcheck disable=SC2031 # not the L of silent_at
    ll-conf "$L" post.rewritefrom=dmarc
    within 15 mail_from bob@example.org '' hello
    has "$(mail_to ada@example.org | field From)" via
}
