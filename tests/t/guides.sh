# The examples in the manual. A block marked sh is run; Ada mails one marked mail; and each line of
# one marked reply is in her answer.
# shellcheck shell=sh

follow() {
    L=$T/garden
    script qmail-queue "mkdir -p $T/out/new; exec 3<&1" \
        "{ tr '\\0' '\\n' <&3 | sed -n 's/^T/Delivered-To: /p'; cat; } >\"$T/out/new/\$\$\""
    export QMAILQUEUE="$T/bin/qmail-queue"
    for page; do
        rm -rf blocks && mkdir blocks
        awk '/^```$/ { file = "" } file { print >file } /^```./ { file = sprintf("blocks/%03d.%s", ++n, substr($0, 4)) }' "$TESTS/../$page"
        for block in blocks/*; do
            case $block in
            *.sh) sh -ex "$block" ;;
            *.mail) admin "$(cat "$block")" ;;
            *.reply) same '' "$(reply | grep -vxF -f - "$block" | grep -v '# tag ')" ;;
            *) fail "$page: $block: what kind of example is this?" ;;
            esac
        done
    done
}

test_the_readme_and_the_administrators_guide() {
    follow README.md doc/administrators.md
    same 'To leave, write to list-unsubscribe@example.com' "$(value post.footer)"
}

test_the_sysadmins_guide_and_the_page_on_methods() {
    follow doc/sysadmin.md doc/authentication.md
    same 'ada@example.org eve@example.org dan@example.org' "$(ll-list "$L" | xargs)"
    same 'password cookie skey' "$(ll-credential "$L" ada@example.org | xargs)"
    has "$(cat "$L/workflow/deploy")" "$BUILD/bin/ll-auth --level 7 $L $BUILD/bin/ll-require --flag A $L /usr/local/bin/deploy"
}

test_every_link_leads_somewhere_and_every_page_is_listed() {
    cd "$TESTS/.." || fail
    for page in README.md doc/*.md; do
        grep -v '^    ' "$page" | grep -o '](\([^):#]*\)' | cut -c 3- | while read -r link; do
            [ -e "$(dirname "$page")/$link" ] || fail "$page: $link"
        done
        [ "$page" = README.md ] || has "$(cat README.md)" "($page)"
    done
}
