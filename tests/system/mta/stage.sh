# What the tests under real MTAs share: a directory, lists, and a runner.
# shellcheck shell=sh
#
# The caller delivers all mail for $PEOPLE to the Maildir $T/out, logs to $T/maillog, and defines:
#   submit SENDER RECIPIENT   give the MTA the message on standard input, by SMTP
#   queued                    list the files of the mail in its queue
#   retry                     have it try deferred mail again
#   stop                      end what was started

umask 022
TESTS=$(cd "$(dirname "$0")/.." && pwd)
T=$(mktemp -d)
trap 'stop; rm -rf "$T"' EXIT
trap 'exit 1' HUP INT TERM

# The lists belong to an ordinary user, who may not be able to read the checkout.
OWNER=nobody
BUILD=$T/build
mkdir -p "$BUILD" "$T/home" "$T/out/cur" "$T/out/new" "$T/out/tmp"
cp -R "$1/bin" "$1/share" "$BUILD"
chmod -R a+rX "$T"
chown -R "$OWNER:" "$T/home" "$T/out"
# shellcheck source=../../lib.sh
. "$TESTS/lib.sh"
HOME=$T/home
SITE=$HOME/site

# These have a mailbox at example.org. Any other address there is dead.
# shellcheck disable=SC2034 # the callers use it
PEOPLE='ada bob carol eve sender postmaster'
passed=0 failed=0

# use ADDRESS: the tests that follow are about this list.
use() {
    NAME=${1%@*} DOMAIN=${1#*@} L=$HOME/${1%@*}
    [ ! -d "$SITE/$DOMAIN/$NAME" ] || L=$SITE/$DOMAIN/$NAME
}

# create ADDRESS DELIMITER TRANSPORT: a list that Ada runs. What ll-init said is in $T/steps.
create() {
    use "$1"
    ll-init "$L" "$1" >"$T/steps"
    ll-conf "$L" "list.delimiter=$2" "mail.transport=$3" post.rewritefrom=never >/dev/null
    appoint_ada
}

# wire_site SERVER TRANSPORT DOMAIN...: by exactly what ll-site prints.
wire_site() {
    _server=$1 _transport=$2 && shift 2
    ll-site --mta "$_server" "$SITE" "$@" >"$T/wiring"
    mkdir -p "$SITE/template/config"
    echo "$_transport" >"$SITE/template/config/mail.transport"
    echo never >"$SITE/template/config/post.rewritefrom"
    sh "$T/wiring" >"$T/log" 2>&1 || fail 'the wiring fails:' "$(cat "$T/log")"
}

create_in_site() {
    ll-init "$SITE" "$1" >"$T/steps"
    use "$1"
    appoint_ada
}

# is_refused SENDER RECIPIENT: during SMTP.
is_refused() {
    if submit "$@" >"$T/said" 2>&1; then fail "mail for $2 was taken"; fi
    has "$(said)" 550
}

appoint_ada() {
    ll-subscribe --nowelcome "$L" ada@example.org >/dev/null
    ll-subchange --admin "$L" ada@example.org >/dev/null
    echo "${PASSWORD#* }" | ll-credential "$L" ada@example.org password >/dev/null
}

# printed TEXT: the lines that ll-init set off below the sentence with this text.
printed() {
    sed -n "\\|$1|,/^ \\{0,3\\}[^ ]/s/^     //p" "$T/steps" | grep . ||
        fail "ll-init prints nothing below: $1" "$(cat "$T/steps")"
}

# start dns|smtp FILE ARG...: as serve in lib.sh. The caller's stop ends what is in $started.
start() {
    "$PYTHON" "$TESTS/helpers/servers.py" "$@" &
    started="${started-} $!"
    await test -e "$2"
}

# dkim_recipe KIND: the manual's lines of that kind, with the key in $T.
dkim_recipe() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/\`/d;s|/etc/dkim|$T/dkim|;p}" "$TESTS/../doc/deliverability.md"
}

# Makes the key, and publishes it at the port in $T/dns.
make_dkim_key() {
    start dns "$T/dns" "list._domainkey.example.com=v=DKIM1; k=rsa; p=$(dkim_recipe key | sh -e 2>/dev/null)"
}

# await COMMAND...: until it succeeds.
await() {
    _deadline=$(($(date +%s) + 60))
    until "$@"; do
        [ "$(date +%s)" -lt "$_deadline" ] || fail "waited in vain for: $*"
        sleep 0.05
    done
}

# Mail that moves while the queue is read can be missed, so one look is not enough.
is_idle() {
    for _look in 1 2 3; do
        [ -z "$(queued 2>&1)" ] || return 1
    done
}

is_idle_on_retry() {
    retry && sleep 0.3 && is_idle
}

# Takes the place of the one in lib.sh, and returns when all mail that follows has arrived.
deliver() {
    case $1 in *@*) _to=$1 ;; *) _to=$NAME${1:+-}$1@$DOMAIN ;; esac
    submit "${2-sender@example.org}" "$_to"
    await is_idle
}

# play ADDRESS FILE: runs the file's tests on that list, in order, and stops at a failure.
play() {
    use "$1"
    # shellcheck disable=SC1090 # each is checked by itself
    . "$TESTS/system/mta/$2"
    # shellcheck disable=SC2013 # the names are words
    for name in $(sed -n 's/^test_\([a-z0-9_]*\)() {$/\1/p' "$TESTS/system/mta/$2"); do
        forget_mail
        set +e
        (set -e; "test_$name") >"$T/log" 2>&1 </dev/null
        status=$?
        set -e
        if [ "$status" -ne 0 ]; then
            failed=$((failed + 1))
            echo "FAILED  $1: $name"
            { tail -n 60 "$T/log" && tail -n 10 "$T/maillog"; } | sed 's/^/    /'
            return
        fi
        passed=$((passed + 1))
        echo "ok      $1: $name"
    done
}

finish() {
    echo "$passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
