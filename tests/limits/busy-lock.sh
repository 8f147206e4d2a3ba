# The wait for the lock: up to 60 seconds, and then a deferral that says why.
# shellcheck shell=sh source=tests/limits/lib.sh

. "$TESTS/limits/lib.sh"

# hold_lock SECONDS: until then, or the end of the test.
hold_lock() {
    exec 9<"$L/lock"
    flock 9
    sleep "$1" >/dev/null &
    holder=$!
    trap 'kill $holder 2>/dev/null || :' EXIT
    exec 9<&-
}

test_a_wait_of_less_than_60_seconds_for_the_lock() {
    new_list
    hold_lock 50
    echo 'subscribe cy@example.org' | from_ada | arrives 5 128 admin
    has "$(reply)" 'ok: subscribe cy@example.org'
}

test_a_wait_of_more_than_60_seconds_for_the_lock() {
    new_list
    echo 'subscribe cy@example.org' | from_ada >request
    hold_lock 600
    ll-subscribe "$L" di@example.org 2>complaint || echo $? >status &
    exits 75 deliver admin <request
    has "$(said)" 'after 60 seconds'
    wait $!
    same 111 "$(cat status)"
    has "$(cat complaint)" 'after 60 seconds'
    same 2 "$(ll-list --count "$L")"
}
