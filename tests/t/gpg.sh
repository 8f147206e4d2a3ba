# Signed requests.
# shellcheck shell=sh disable=SC2016 # scripts for inner shells are in single quotes

signer() {
    new_list
    export GNUPGHOME="$T/gnupg"
    mkdir -m 700 "$GNUPGHOME"
    trap 'gpgconf --kill gpg-agent' EXIT
    new_key ada ed25519 never
    enrol ada
    ll-credential --remove "$L" ada@example.org password
}

# Keys are a month old, so that signatures can be dated back.
earlier() {
    echo "--faked-system-time=$(($(date +%s) - $1))!"
}

new_key() {
    gpg -q --batch --passphrase '' "$(earlier 2592000)" --quick-generate-key "$1@example.org" "$2" sign "$3" 2>/dev/null
}

fingerprint() {
    gpg --with-colons -k "$1@example.org" 2>/dev/null | awk -F : '$1 == "fpr" { print $10; exit }'
}

enrol() {
    gpg --armor --export "$(fingerprint "$1")" | ll-credential "$L" "${2-ada}@example.org" gpg -
}

# clearsign [GPG-OPTION...] < TEXT
clearsign() {
    gpg -q --batch --default-key "${KEY-ada}@example.org" "$@" --clearsign 2>/dev/null
}

# mime < ENTITY: a multipart/signed with its Content-Type.
mime() {
    cat >entity
    printf 'Content-Type: multipart/signed; boundary=s; protocol="application/pgp-signature"\n\n--s\n'
    cat entity
    printf '\n--s\nContent-Type: application/pgp-signature\n\n'
    sed 's/$/\r/' entity | gpg -q --batch -u ada@example.org --armor --detach-sign
    printf -- '--s--\n'
}

# send: Ada mails standard input as the body; send_entity: as the Content- fields and the body.
send() {
    forget_mail && rm -rf "$L/state/counters"
    message ada@example.org 'To: list-admin@example.com' | deliver "${1-admin}"
}

send_entity() {
    forget_mail && rm -rf "$L/state/counters"
    { message ada@example.org </dev/null | sed '$d' && cat; } | deliver "${TO-admin}"
}

test_inline_and_mime_signatures_pass_every_level() {
    signer
    for level in 1 2 3 4 5 6 7 8 9; do
        echo "level $level" | clearsign | message ada@example.org |
            SENDER=a@example.org ll-auth --level $level "$L" sh -c 'echo "$LL_METHOD $LL_LEVEL"; tail -n 1' >got
        same "gpg 9 level $level" "$(xargs <got)"
    done
    printf 'Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: quoted-printable\n\nsubscribe Zo=C3=AB <zoe@example.org>\n' |
        mime | send_entity
    same 'zoe@example.org|-|Zoë' "$(table zoe@example.org)"
}

test_a_tidy_signed_message_passes_unaltered() {
    signer
    { echo 'From: ada@example.org' && printf '\nhello\n' | mime; } >mail
    SENDER=a@example.org ll-auth --level 9 "$L" cat <mail >got
    cmp got mail
}

test_a_subkey_signs_for_its_primary() {
    signer
    gpg -q --batch --passphrase '' --quick-add-key "$(fingerprint ada)" ed25519 sign never 2>/dev/null
    enrol ada
    echo who | clearsign | send
    has "$(reply)" 'ok: who'
}

test_only_signed_bytes_are_run() {
    signer
    { echo 'subscribe a@example.net' && echo who | clearsign && echo 'subscribe b@example.net'; } | send
    has "$(reply)" 'ok: who'
    {
        printf 'Content-Type: multipart/mixed; boundary=m\n\n--m\n\nsubscribe c@example.net\n--m\n'
        printf '\ngetlog 0\n' | mime
        printf -- '--m\n\nsubscribe d@example.net\n--m--\n'
    } | send_entity
    has "$(reply)" 'ok: getlog'
    { echo 'From: ada@example.org' && printf '\nhelp\n' | mime | sed 's/^--s--$/--s\n\nthird part\n--s--\nepilogue/'; } |
        SENDER=a@example.org ll-auth --level 9 "$L" cat >got
    has "$(cat got)" help
    lacks "$(cat got)" 'third part' epilogue
    { printf 'Content-Type: message/rfc822\n\nFrom: ada@example.org\n' && printf '\nsubscribe e@example.net\n' | mime; } | send_entity
    has "$(reply)" 'does not prove'
    { echo 'subscribe f@example.net' | clearsign && echo 'subscribe g@example.net' | clearsign; } | send
    has "$(reply)" 'several signed texts'
    same 2 "$(ll-list --count "$L")"
}

test_each_kind_of_failure_has_its_own_reason() {
    signer
    new_key bob ed25519 never && enrol bob bob
    new_key stranger ed25519 never
    new_key old ed25519 29d
    new_key short rsa1024 never
    request='unsubscribe bob@example.org'
    echo "$request" | clearsign | sed s/bob/ada/ | send
    has "$(reply)" 'signature is bad'
    echo "$request" | clearsign | sed '/BEGIN PGP SIGNATURE/,$d' | send
    has "$(reply)" 'signature is bad'
    echo "$request" | KEY=bob clearsign | send
    has "$(reply)" 'another key'
    echo "$request" | KEY=stranger clearsign | send
    has "$(reply)" 'unknown key'
    echo "$request" | clearsign >good
    sed 's/^:-----/-----/' "$GNUPGHOME/openpgp-revocs.d/$(fingerprint ada).rev" | gpg -q --batch --import 2>/dev/null
    enrol ada && send <good
    has "$(reply)" revoked
    enrol old && echo "$request" | KEY=old clearsign "$(earlier 172800)" | send
    has "$(reply)" expired
    enrol short && echo "$request" | KEY=short clearsign | send
    has "$(reply)" 'too weak'
    new_key sha rsa2048 never && enrol sha
    echo "$request" | KEY=sha clearsign --digest-algo SHA1 | send
    has "$(reply)" 'too weak'
    same 2 "$(ll-list --count "$L")"
}

test_a_signature_runs_once_however_it_is_wrapped() {
    signer
    echo 'subscribe --nowelcome cy@example.org' | clearsign "$(earlier 5)" >signed
    send <signed
    ll-unsubscribe "$L" cy@example.org
    sed 's/^-----BEGIN PGP SIGNATURE-----$/&\nComment: again/; s/example.org$/&  /' signed | send
    has "$(reply)" 'already been used'
    { printf 'Content-Transfer-Encoding: base64\n\n' && sed 's/$/\r/' signed | base64; } | send_entity
    has "$(reply)" 'already been used'
    {
        printf 'Content-Type: multipart/signed; boundary=s\n\n--s\nsubscribe --nowelcome cy@example.org\n'
        printf -- '--s\nContent-Type: application/pgp-signature\n\n%s\n--s--\n' "$(sed -n '/BEGIN PGP SIGNATURE/,$p' signed)"
    } | send_entity
    has "$(reply)" 'already been used'
    same 2 "$(ll-list --count "$L")"
    echo 'subscribe --nowelcome cy@example.org' | clearsign | send
    same 3 "$(ll-list --count "$L")"
}

test_a_signature_must_be_fresh() {
    signer
    echo who | clearsign "$(earlier 700000)" >old
    send <old
    has "$(reply)" 'good for 7 days'
    echo who | clearsign "$(earlier -200000)" | send
    has "$(reply)" future
    ll-conf "$L" auth.maxage=0
    send <old
    has "$(reply)" 'ok: who'
}

test_a_signature_older_than_the_records_is_refused() {
    signer
    gpg -q --batch --passphrase '' "$(earlier 9000000)" --quick-generate-key elder@example.org ed25519 sign never 2>/dev/null
    enrol elder
    ll-conf "$L" auth.maxage=0
    echo who | KEY=elder clearsign "$(earlier 8000000)" >old
    send <old
    ll-conf "$L" auth.maxage=7
    age 40 "$L"/state/spent/*
    ll-janitor "$L"
    same '' "$(ls "$L/state/spent")"
    ll-conf "$L" auth.maxage=0
    send <old
    has "$(reply)" 'too old for the list to know'
}

test_a_deferred_signed_request_completes_once() {
    signer
    echo 'subscribe --nowelcome cy@example.org' | clearsign | message ada@example.org >mail
    : >"$T/out"
    exits 75 deliver admin <mail
    rm "$T/out"
    deliver admin <mail
    deliver admin <mail
    has "$(reply)" 'ok: subscribe'
}

test_a_signed_request_must_be_meant_for_this_list() {
    signer
    n=0
    while IFS='|' read -r requirefor to text expected; do
        ll-conf "$L" "auth.requirefor=$requirefor"
        n=$((n + 1))
        printf 'Content-Type: text/plain\n%b\n%b\n# %s\n' "${to:+To: $to\n}" "$text" $n | mime | send_entity
        has "$(reply)" "$expected"
    done <<'END'
no||who|ok: who
no||I agree.\n> who|quotes commands
no||Look:\n-----Original Message-----\nwho|quotes commands
no||Non.\n________________________________\nDe : Eve\n\nwho|quotes commands
no||Nee.\nVan: Eve <eve@example.net>\nAan: Ada\n\nwho|quotes commands
no||El 21/12/2026, Eve escribió:\nwho|quotes commands
no||# note\nFor: other@example.com, please\nwho|for another list
no||for list@example.com\n> who|ok: who
no||for other@example.com\nwho|for another list
no||> for list@example.com\n> who|for list@example.com
no|x@example.org, List <list+admin@example.com>|> who|ok: who
no|list@example.com|for list@example.com\nwho|does not name list-admin@example.com
no|list-admin@example.net|who|does not name
no|list-admin@example.com|for other@example.com\nwho|for another list
yes||who|must name this list
yes||For LIST@example.com\nwho|ok: who
yes|list-admin@example.com|who|ok: who
END
}

test_a_signed_mime_part_cannot_shed_its_recipient() {
    signer
    printf 'Content-Type: text/plain\nTo: other-admin@example.com\n\nwho' | clearsign | send
    has "$(reply)" 'does not name'
}

test_a_tag_vouches_for_its_own_block_alone() {
    signer
    echo 'getconfig ^list' | clearsign | send
    reply | sed 's/^/> /; s/Old name/New name/' >block
    { cat block && echo '> unsubscribe bob@example.org'; } | clearsign | send
    has "$(reply)" 'quotes commands'
    { cat block && printf '> setconfig\n> post.policy = open\n'; } | clearsign | send
    has "$(reply)" 'quotes commands'
    sed 's/list.name = .*/post.policy = open/' block | clearsign | send
    has "$(reply)" 'quotes commands'
    sed 's/# tag .*/# tag 0000000000000000/' block | clearsign | send
    has "$(reply)" 'quotes commands'
    ll-subchange --admin "$L" bob@example.org
    enrol ada bob
    clearsign "$(earlier 9)" <block | message bob@example.org | deliver admin
    has "$(mail_to bob@example.org)" 'quotes commands'
    same 'Old name' "$(value list.name)"
    clearsign <block | send
    same 'New name' "$(value list.name)"
}

test_a_signature_on_a_post_is_no_good_at_the_admin_address() {
    signer
    printf 'To leave, an administrator writes:\nunsubscribe bob@example.org\n' | clearsign >signed
    send '' <signed
    same "$(cat signed)" "$(mail_to bob@example.org | body)"
    send <signed
    has "$(reply)" 'already been used'
    n=0
    for type in 'text/plain; format=flowed' text/html application/octet-stream; do
        printf 'Number %s:\n  unsubscribe bob@example.org\n' $((n += 1)) | clearsign >signed
        printf 'Content-Type: %s\n\n' "$type" >post
        case $type in
        *flowed) sed 's/^ /  /' signed ;;
        *html) sed 's/^  /\&nbsp; /; s/$/<br>/' signed ;;
        *) cat signed ;;
        esac >>post
        TO='' send_entity <post
        send <signed
        has "$(reply)" 'already been used'
    done
    same 2 "$(ll-list --count "$L")"
}

test_a_password_inside_a_spent_signature_does_not_run_it_again() {
    signer
    echo "${PASSWORD#* }" | ll-credential "$L" ada@example.org password
    printf '%s\nwho\n' "$PASSWORD" | clearsign >signed
    send <signed && send <signed
    has "$(reply)" 'already been used'
}

test_verifying_writes_nothing_and_starts_no_agent() {
    signer
    echo who | clearsign | message ada@example.org >mail
    before=$(ls -lA --full-time "$L/keyring")
    ASAN_OPTIONS=detect_leaks=0 strace -f -o trace -e trace=execve,socket ll-incoming "$L" a@example.org list-admin@example.com <mail
    has "$(reply)" 'ok: who'
    same "$before" "$(ls -lA --full-time "$L/keyring")"
    lacks "$(cat trace)" /gpg-agent /dirmngr AF_INET
}

test_only_one_public_key_can_be_enrolled() {
    signer
    new_key bob ed25519 never
    gpg --export >two && gpg --export-secret-keys bob@ >secret && echo text >none
    for file in two secret none missing; do
        exits 1 ll-credential "$L" bob@example.org gpg $file
    done
    same "ada@example.org gpg $(fingerprint ada)" "$(xargs <"$L/credentials")"
}

# signed_to EXTENSION|ADDRESS LINE...
signed_to() {
    where=$1 && shift
    forget_mail
    printf '%s\n' "$@" | clearsign | message ada@example.org >mail
    deliver "$where" <mail
}

test_a_signed_decision_must_be_meant_for_this_list() {
    signer
    ll-conf "$L" auth.requirefor=yes
    mail_from cy@example.net '' hello
    address=$(mail_to ada@example.org | field Reply-To)
    signed_to "$address" 'Approve the budget, please'
    has "$(reply)" 'must name this list'
    signed_to "$address" 'for other@example.com' approve
    has "$(reply)" 'for another list'
    signed_to "$address" 'for list@example.com' approve
    has "$(mail_to bob@example.org)" hello
}

test_a_sites_address_runs_on_no_note_for_someone_else() {
    signer
    echo "|ll-auth --level 7 $L sh -c 'tail -n 1 >>$T/ran'" >"$L/workflow/deploy"
    signed_to deploy 'for other@example.com' one
    printf 'Content-Type: text/plain\nTo: list-admin@example.com\n\ntwo\n' | mime >signed
    { echo 'From: ada@example.org' && cat signed; } | deliver deploy
    signed_to deploy 'for list-deploy@example.com' three
    same three "$(cat ran)"
}

test_a_signed_request_that_reaches_the_owner_is_spent() {
    signer
    signed_to owner 'unsubscribe bob@example.org'
    has "$(reply)" 'BEGIN PGP'
    forget_mail
    deliver admin <mail
    has "$(reply)" 'already been used'
}

# armoured PYTHON-BYTES: a clearsigned text with this for a signature.
armoured() {
    printf -- '-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\nwho\n-----BEGIN PGP SIGNATURE-----\n\n'
    python -c "import base64, zlib; print(base64.encodebytes($1).decode(), end='')"
    echo '-----END PGP SIGNATURE-----'
}

test_gpg_gets_nothing_but_signature_packets() {
    signer
    script gpg "case \"\$*\" in *--verify* | *--output*) touch $T/ran ;; esac; exec $(command -v gpg) \"\$@\""
    for extension in '' admin; do
        armoured 'b"\xa3\x02" + zlib.compress(b"\xa3\x02" + zlib.compress(bytes(9999)))' | message ada@example.org | deliver "$extension"
    done
    [ ! -e ran ]
    has "$(cat "$T"/out/new/*)" 'signature is bad'
    forget_mail
    armoured 'b"\xc2\x09\x06" + bytes(8)' | message ada@example.org | deliver admin
    has "$(reply)" 'OpenPGP version 6'
    for packet in 'b"\x88\x01\x04"' 'b"\x88\x20\x04" + bytes(31)' 'b"\x88\x20\x04\x01\x16\x08" + b"\xff" * 28' 'b"\x88\x02\x00\x00"'; do
        armoured "$packet" | message ada@example.org >mail
        exits 0 deliver '' <mail
    done
    [ -e ran ]
}

test_a_gpg_that_is_killed_or_broken_defers() {
    signer
    real=$(command -v gpg)
    echo who | clearsign | message ada@example.org >inline
    { echo 'From: ada@example.org' && printf 'Content-Type: text/plain\n\nwho\n' | mime; } >detached
    for end in 'kill -9 $$' 'exit 127'; do
        script gpg "case \"\$*\" in *--version*) exec $real \"\$@\" ;; esac; $end"
        for mail in inline detached; do exits 75 deliver admin <$mail; done
    done
    script gpg 'exit 127'
    exits 75 deliver admin <inline
    rm "$T/bin/gpg"
    deliver admin <inline
    has "$(reply)" 'ok: who'
}

test_a_request_that_was_posted_in_quotes_is_spent() {
    signer
    echo 'unsubscribe bob@example.org' | clearsign >request
    { echo 'Is this the right form?' && sed 's/^/> /' request; } | message ada@example.org | deliver ''
    forget_mail
    message ada@example.org <request | deliver admin
    has "$(table)" bob@
    has "$(reply)" 'used'
}
