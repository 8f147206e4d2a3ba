# ll-check.
# shellcheck shell=sh

test_a_sound_list_is_well() {
    new_list
    exits 0 ll-check "$L"
    has "$(said)" 'all is well'
    echo 'ada@example.org cookie' >"$L/credentials"
    exits 0 ll-check "$L"
    has "$(said)" 'note: no administrator can approve'
}

test_what_is_safe_is_repaired() {
    new_list
    chmod 644 "$L/credentials" && chmod u+x "$L/workflow/post"
    rm -r "$L/workflow/help" "$L/keyring" "$L/state/key" "$L/archive"
    echo 'gone@example.org sender' >>"$L/credentials"
    mv "$L" "$T/moved" && L=$T/moved
    exits 1 ll-check "$L"
    has "$(said)" 'credentials: has mode 644' 'post: has mode 700' 'help: missing' 'gpg.conf: missing' 'key: missing' \
        'gone@example.org is not subscribed' "the dot-files name $T/list" 'fix: ll-check --repair'
    exits 0 ll-check --repair "$L"
    exits 0 ll-check "$L"
    mail_from bob@example.org help ''
    same bob@example.org "$(recipients)"
}

test_damage_that_leaves_no_trace_on_the_index_is_found() {
    new_list
    ll-list "$L" >/dev/null
    touch -r "$L/subscribers.cdb" stamp
    printf X | dd of="$L/subscribers.cdb" bs=1 seek=2057 conv=notrunc 2>/dev/null
    touch -r stamp "$L/subscribers.cdb"
    exits 1 ll-check "$L"
    has "$(said)" 'subscribers.cdb: damaged'
    ll-check --repair "$L"
    ll-list "$L" ada@example.org
}

test_what_needs_a_person_is_left_with_its_cure() {
    new_list
    echo nonsense >>"$L/subscribers"
    printf 'bob@example.org gpg %040d\nbob@example.org telepathy\n' 0 >>"$L/credentials"
    echo maybe >"$L/config/archive.enable" && echo de >"$L/config/list.langauge"
    echo 7 >"$L/config/admin.minlevel" && echo qmail:/nonexistent >"$L/config/mail.transport"
    printf '\374\n' >"$L/text/welcome"
    before=$(snapshot)
    exits 1 ll-check --repair "$L"
    has "$(said)" subscribers:3 'no key with this fingerprint' 'no plugin ll-auth-telepathy' config/archive.enable \
        'rename it to list.language' 'credential of level 7' 'cannot run /nonexistent' 'text/welcome: not in the UTF-8'
    same 8 "$(said | grep -c '^    fix: ')"
    same "$before" "$(snapshot)"
}

test_a_password_pasted_in_the_clear_is_no_credential() {
    new_list
    echo 'ada@example.org password secret' >"$L/credentials"
    exits 1 ll-check "$L"
    has "$(said)" 'not a crypt(3) hash' 'no administrator has a credential'
}

test_a_sites_missing_program_and_a_misnamed_text_are_pointed_out() {
    new_list
    printf '|exec ll-auth DIR /bin/cat /no/file >/no/log\n' >"$L/workflow/fine"
    printf '|exec ll-guard DIR\n|exec ll-auth --level 7 DIR /no/guarded\n' >"$L/workflow/guarded"
    printf '|exec /no/first\n' >"$L/workflow/plain"
    echo Hi | tee "$L/text/welcom" "$L/text/welcome" >"$L/text/welcome~"
    ll-link "$L"
    exits 1 ll-check "$L"
    same '/no/guarded /no/first' "$(said | grep -o '/no/[a-z]*' | xargs)"
    same "note: $L/text/welcom is never used, since no text has that name" "$(said | grep text/)"
}
