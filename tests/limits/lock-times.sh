# Nothing slow under the lock: no stranger's message holds it ten times as long as a small one.
# shellcheck shell=sh source=lib.sh

. "$TESTS/limits/lib.sh"

# locked_for COMMAND...: the microseconds for which it held the lock, in all.
locked_for() {
    strace -f --seccomp-bpf -ttt -y -e trace=flock -o "$T/flocks" "$@" >/dev/null 2>&1
    awk '!/\/lock>/ { next } /LOCK_EX.* = 0/ { from = $2 } /LOCK_UN/ { all += $2 - from } END { printf "%d\n", all * 1e6 }' "$T/flocks"
}

# held_by EXTENSION FILE
held_by() {
    rm -rf "$L/state/counters" "$L/state/moderation" "$L/state/cookies"
    { echo "X-Try: $(date +%s%N)" && cat "$2"; } >"$T/try"
    sync "$T/try" # or the list's own syncs might have to wait for it
    locked_for ll-incoming "$L" eve@example.net "list${1:+-}$1@example.com" <"$T/try"
}

# is_brief EXTENSION: other tests are running, and can only make it longer. So one good try counts.
is_brief() {
    for _ in 1 2 3 4 5 6 7 8; do
        small=$(held_by "$1" small) large=$(held_by "$1" large)
        [ "$large" -gt $((10 * small)) ] || return 0
    done
    return 1
}

# compare EXTENSION AUTHOR
compare() {
    echo hello | message "$2" >small
    held_by "$1" small >/dev/null # the first makes folders and indexes
    for kind in lines wide header signed over; do
        case $kind in
        lines) lines_of $((9 * MB)) x | message "$2" ;;
        wide) lines_of $((9 * MB)) "$(run_of 900 'password ')" | message "$2" ;;
        header) { lines_of $((3 * MB)) 'X-A: b' && cat small; } ;;
        signed) { printf -- '-----BEGIN PGP SIGNED MESSAGE-----\n\nx\n-----BEGIN PGP SIGNATURE-----\n\n' &&
            lines_of 105000 owGjAaMBowGjAaMB && echo '-----END PGP SIGNATURE-----'; } | message "$2" ;;
        over) lines_of $((30 * MB)) x | message "$2" ;;
        esac >large
        is_brief "$1" || fail "$kind at -$1: $large microseconds against $small"
        [ "$small" -gt 0 ] || fail "no lock was seen at -$1"
        [ -z "${COSTS-}" ] || echo "lock at -$1 from $2, $kind: $large us against $small" >>"$COSTS"
    done
}

list_with_keys() {
    new_list
    printf 'ada@example.org\tgpg\t%040d\nbob@example.org\tcookie\t\n' 0 >>"$L/credentials"
}

test_a_post() {
    list_with_keys
    compare '' eve@example.net
    ll-conf "$L" post.policy=open
    compare '' eve@example.net
}

test_the_other_addresses() {
    list_with_keys
    for extension in owner admin subscribe help confirm-0000000000000000 return-1-bob=example.org; do
        compare $extension eve@example.net
    done
}

test_a_request_in_a_members_name() {
    list_with_keys
    compare admin bob@example.org
}

test_an_oversize_post_of_short_lines_is_refused_at_once() {
    new_list
    lines_of $((63 * MB)) x | message ada@example.org >mail
    arrives 5 200 '' <mail
    has "$(reply)" 'too large'
    sed -i 's/ --prose --maxsize=post.maxsize//' "$L/workflow/post"
    echo x >>mail
    arrives 5 200 '' <mail
    has "$(reply)" 'too large'
}

test_passwords_for_newcomers_are_made_beforehand() {
    new_list
    ll-conf "$L" auth.mechanism=password
    seq -f 'u%g@example.net' 300 >addresses
    strace -f --seccomp-bpf -y -e trace=flock,execve -o calls ll-subscribe "$L" <addresses
    same 301 "$(wc -l <"$L/credentials")"
    same 300 "$(awk '/\/lock>/ { locked = /LOCK_EX/ } /execve.*"generate"/ && !locked' calls | wc -l)"
}

test_a_log_larger_than_memory() {
    new_list
    truncate -s 600M "$L/log"
    echo >>"$L/log"
    printf '%s\n' 'subscribe cy@example.org' | from_ada >mail
    arrives 5 100 admin <mail
    echo 'getlog 1' | from_ada >mail
    arrives 5 100 admin <mail
    has "$(reply)" 'subscribe cy@example.org'
}
