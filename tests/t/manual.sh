# The manual and the texts are in step with the code.
# shellcheck shell=sh

SOURCE=$TESTS/..
MAN=$SOURCE/doc/man
TEXT=$SOURCE/lists-template/text

programs() {
    for file in "$SOURCE"/src/*/ll-*.c; do basename "$file" .c; done
}

# options < TEXT: the long options in it, one a line.
options() {
    grep -oE -- '--[a-z]+' | sort -u
}

# page_options PAGE: those that it marks up as options.
page_options() {
    grep -E '^\.(.* )?Fl ' "$1" | sed 's/ -/ --/g' | options
}

# among WHERE LINES WORD: the word is one of the lines.
among() {
    printf '%s\n' "$2" | grep -qxF -- "$3" || fail "$1 lacks $3"
}

commands() {
    sed -n 's/^ *{\.name = "\([a-z]*\)".*/\1/p' "$SOURCE/src/command/command.c"
}

command_options() {
    sed -n 's/^ *{"\([a-z]*\)", [A-Z].*/--\1/p' "$SOURCE/src/actions/options.c"
}

# blanks LANGUAGE: each text and each phrase, and each blank in them.
blanks() {
    (cd "$TEXT/$1" && awk '
        FILENAME == "./phrases" && /^(#|$)/ { next }
        { place = FILENAME (FILENAME == "./phrases" ? " " $1 : ""); print place }
        /^Subject:/ { print place, "Subject:" }
        { while (match($0, /[{][^}]*[}]/)) {
            print place, substr($0, RSTART, RLENGTH)
            $0 = substr($0, RSTART + RLENGTH)
        } }' ./*) | sort -u
}

test_every_program_has_a_page_in_its_section() {
    for file in "$SOURCE"/src/*/ll-*.c; do
        case $file in */src/tools/ll-*) section=1 ;; *) section=8 ;; esac
        echo "$(basename "$file" .c).$section"
    done | sort >wanted
    (cd "$MAN" && printf '%s\n' ./*.[18]) | cut -c 3- | sort | diff wanted -
}

test_every_program_answers_help_and_version() {
    for program in $(programs); do
        exits 0 "$program" --help
        has "$(said)" "usage: $program "
        exits 0 "$program" --version
        has "$(said)" "$program (Lancelot) "
    done
}

test_a_page_names_every_option_of_its_program() {
    for program in $(programs); do
        exits 0 "$program" --help
        has "$(said)" "usage: $program "
        for option in $(said | options); do
            among "$program's page" "$(page_options "$MAN/$program".[18])" "$option"
        done
    done
}

test_references_between_pages_lead_somewhere() {
    grep -ohE 'Xr (ll-|lancelot)[a-z-]* [1-8]' "$MAN"/* | sort -u | while read -r _ name section; do
        [ -f "$MAN/$name.$section" ] || fail "there is no page $name($section)"
    done
}

test_the_parameters_are_those_of_the_program_with_their_defaults() {
    empty_list
    ll-conf --explain "$L" | awk '
        /^# Values/ {
            mark = sub(/ Shell only\.$/, "") ? " Pq shell only" : ""
            sub(/.* Default: /, ""); sub(/\.$/, "")
            fallback = $0 == "unset" ? "" : " Li " $0
            next
        }
        /^[a-z]/ { print ".It Sy " $1 " No =" fallback mark }' >wanted
    grep '^\.It Sy ' "$MAN/lancelot-config.5" | sed 's/\\e/\\/g' | diff wanted -
}

test_every_command_and_option_is_in_the_manual() {
    has "$(commands) $(command_options)" subscribe dryrun --nomail --nogoodbye
    same "$(commands | sort)" "$(sed -n 's/^\.It Ic \([a-z]*\).*/\1/p' "$MAN/lancelot-commands.7" | sort)"
    same "$(command_options | sort)" "$(page_options "$MAN/lancelot-commands.7")"
}

# The help offers no --admin, which mail can never use.
test_every_command_and_option_is_in_the_help_of_each_language() {
    for text in "$TEXT"/*/commands; do
        for command in $(commands); do
            among "$text" "$(awk '{ print $1 }' "$text")" "$command"
        done
        same "$(command_options | grep -vx -- --admin | sort)" "$(options <"$text")"
    done
}

test_every_text_is_in_the_manual() {
    named=$(sed -n '/^\.Sh TEXTS/,/^\.Sh STATE/s/^\.It Pa //p' "$MAN/lancelot-list.5" | tr -s ', ' '\n')
    same "$(ls "$TEXT/en")" "$(echo "$named" | sort)"
}

test_the_languages_have_the_same_texts_phrases_and_blanks() {
    blanks en >wanted
    has "$(cat wanted)" './welcome {content}' './phrases was {detail}'
    blanks de | diff wanted -
}

test_the_example_plugin_authenticates_a_message() {
    script ll-auth-token "$(sed -n '/^#!/,/^\.Ed/p' "$MAN/ll-auth-plugin.7" | sed "\$d; s/\\\\(aq/'/g; s/\\\\e/\\\\/g")"
    new_list
    proof=$(ll-credential "$L" ada@example.org token)

    mail_from ada@example.org admin 'token wrong' 'subscribe eve@example.org'
    has "$(reply)" 'The proof for the method "token" is wrong'
    mail_from ada@example.org admin "$proof" 'subscribe carl@example.org'
    has "$(reply)" 'ok: subscribe carl@example.org'
    same 'ada@example.org|A|Ada Admin bob@example.org|-| carl@example.org|-|' "$(table)"

    printf '%s\n' "$proof" hello | message ada@example.org |
        ll-auth --level 4 "$L" sh -c 'printenv LL_METHOD LL_LEVEL; sed "1,/^$/d"' >seen
    same 'token 4 hello' "$(xargs <seen)"
}
