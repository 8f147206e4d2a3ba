# What the tests share. $T is the test's own directory, $L its list, $T/out the mail sent.
# shellcheck shell=sh

PATH=$BUILD/bin:$PATH
HOME=$T
L=$T/list
PASSWORD='password correct horse battery'
# Nothing listens here, so no test asks the machine's resolver.
LL_NAMESERVER=127.0.0.1:9
ASAN_OPTIONS=exitcode=113
UBSAN_OPTIONS=exitcode=113:print_stacktrace=1
PYTHONDONTWRITEBYTECODE=1
LC_ALL=C.UTF-8
export PATH HOME L PASSWORD LL_NAMESERVER ASAN_OPTIONS UBSAN_OPTIONS PYTHONDONTWRITEBYTECODE LC_ALL
unset SENDER RECIPIENT DEFAULT QMAILQUEUE GNUPGHOME

# Debian's modules are seen only by Debian's Python.
PYTHON=/usr/bin/python3
[ -x $PYTHON ] || PYTHON=python3

python() {
    $PYTHON "$@"
}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# same EXPECTED ACTUAL
same() {
    [ "$1" = "$2" ] || fail "expected: $1" "     got: $2"
}

# has TEXT FIXED...: each is in the text, however that is wrapped or commented. lacks: none is.
has() {
    _text=$1 _flat=$(flatten "$1") && shift
    for _piece; do
        case $_text$_flat in *"$_piece"*) ;; *) fail "missing: $_piece" "in: $_text" ;; esac
    done
}

lacks() {
    _text=$1 _flat=$(flatten "$1") && shift
    [ -n "$_text" ] || fail "no text at all, in which to look for: $*"
    for _piece; do
        case $_text$_flat in *"$_piece"*) fail "unwanted: $_piece" "in: $_text" ;; esac
    done
}

flatten() {
    printf '%s\n' "$1" | sed 's/^  # *//' | tr '\n' ' '
}

# exits CODE COMMAND...: what it printed, on both outputs, is then in $(said).
exits() {
    _wanted=$1 _got=0 && shift
    "$@" >"$T/said" 2>&1 || _got=$?
    [ "$_got" = "$_wanted" ] || fail "$* exited $_got, not $_wanted" "$(said)"
}

said() {
    cat "$T/said"
}

# A list with no subscribers that delivers to $T/out.
empty_list() {
    ll-init "$L" list@example.com >/dev/null
    echo "maildir:$T/out" >"$L/config/mail.transport"
    echo 'Old name' >"$L/config/list.name"
    echo never >"$L/config/post.rewritefrom"
}

# The same with the administrator ada@example.org, who has $PASSWORD, and bob@example.org.
# The hash is of a cheap kind, since hundreds are checked.
new_list() {
    empty_list
    printf 'ada@example.org\tA\tAda Admin\nbob@example.org\t-\t\n' >"$L/subscribers"
    printf 'ada@example.org\tpassword\t%s\n' "$(mkpasswd -m md5crypt "${PASSWORD#* }")" >"$L/credentials"
    [ -z "${LARGE-}" ] || enlarge "$L/subscribers" "$L/credentials"
}

# enlarge TABLE...: with comments, beyond the size from which a table is amended where it lies.
enlarge() {
    for _table; do yes "# $(printf %0200d 0)" | head -n 5500 >>"$_table"; done
}

# message FROM [FIELD...] < BODY: prints a message that is unlike any other.
message() {
    printf 'From: %s\nMessage-ID: <%s@example.org>\n' "$1" "$(date +%s%N)"
    shift
    case $* in *Subject:*) ;; *) echo 'Subject: test' ;; esac
    [ $# -eq 0 ] || printf '%s\n' "$@"
    echo
    cat
}

# deliver EXTENSION|ADDRESS [SENDER] < MESSAGE: as an MTA would. "" is the list itself.
deliver() {
    case $1 in *@*) _to=$1 ;; *) _to=list${1:+-}$1@example.com ;; esac
    ll-incoming "$L" "${2-sender@example.org}" "$_to"
}

# mail_from FROM EXTENSION|ADDRESS LINE...: forgets earlier mail, then delivers these lines.
mail_from() {
    _from=$1 _where=$2 && shift 2
    forget_mail
    printf '%s\n' "$@" | message "$_from" | deliver "$_where"
}

# admin LINE...: Ada mails these commands with her password.
admin() {
    mail_from ada@example.org admin "$PASSWORD" "$@"
}

forget_mail() {
    rm -f "$T"/out/new/*
}

# The files of the mail that was sent: all, or to one address.
mail_files() {
    grep -lis "^Delivered-To: ${1-}" "$T"/out/new/* || :
}

mail_count() {
    mail_files "$@" | wc -l | tr -d ' '
}

# mail_to ADDRESS: the one mail that it got.
mail_to() {
    [ "$(mail_count "$1")" = 1 ] || fail "$(mail_count "$1") mails to $1, not 1"
    cat "$(mail_files "$1")"
}

recipients() {
    grep -hsa -m 1 '^Delivered-To: ' "$T"/out/new/* | sed 's/^[^ ]* //' | sort | tr '\n' ' ' | sed 's/ $//'
}

# field NAME < MESSAGE, and body < MESSAGE
field() {
    sed -n "/^\$/q; s/^$1: //p"
}

body() {
    sed '1,/^$/d'
}

# The body of the one mail to Ada.
reply() {
    mail_to ada@example.org | body
}

# The list's table as ADDRESS|FLAGS|NAME, on one line.
table() {
    ll-list --long "$L" "$@" | tr '\t\n' '| ' | sed 's/ $//'
}

value() {
    ll-conf "$L" "^$1\$" | sed 's/^[^=]*= *//'
}

# All that a user could call the list's state.
snapshot() {
    (cd "$L" && grep -r '' subscribers credentials config | sort)
}

# age DAYS FILE...
age() {
    _days=$1 && shift
    touch -d "@$(($(date +%s) - _days * 86400))" "$@"
}

# script NAME LINE...: an executable shell script in $T/bin, which is put on PATH.
script() {
    mkdir -p "$T/bin"
    _path=$T/bin/$1 && shift
    printf '%s\n' '#!/bin/sh' "$@" >"$_path"
    chmod +x "$_path"
    PATH=$T/bin:$PATH
}

# serve dns|qmqp|smtp FILE ARG...: starts a stub server, which ends with the test. FILE has its port.
serve() {
    "$PYTHON" "$TESTS/helpers/servers.py" "$@" &
    _servers="${_servers-} $!"
    trap 'kill $_servers' EXIT
    until [ -e "$2" ]; do sleep 0.05; done
}

# answer ADDRESS [LINE]: replies to the one mail that it got.
answer() {
    mail_from "$1" "$(mail_to "$1" | field Reply-To)" "${2-ok}"
}

# wish LINE...: Bob mails these commands about himself, and confirms.
wish() {
    mail_from bob@example.org config "$@"
    answer bob@example.org
}

# The ID of the last change.
last_change() {
    sed -n 's/.*\tchange \([a-z0-9]*\)\t.*/\1/p' "$L/log" | tail -n 1
}
