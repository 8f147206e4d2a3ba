# Bash completion for Lancelot's tools: options, lists, subscribers, parameters and methods.
# shellcheck shell=bash

# Offers those lines of standard input that begin with $1. They come from a list's files, so they
# never go through compgen -W, which would expand them.
_lancelot_offer() {
    local line quoted
    while IFS= read -r line; do
        [[ $line == "$1"* ]] || continue
        printf -v quoted %q "$line"
        # Readline replaces only $2, which is what follows the last = or : in the word.
        COMPREPLY+=("${quoted:${#1}-${#2}}")
    done
}

_lancelot_options() {
    "$1" --help | grep -oE -- '--[a-z]+'
    printf '%s\n' --help --version
}

# NAME= for each parameter, or once the word has its =, NAME=VALUE for each choice.
_lancelot_parameters() {
    if [[ $2 == *=* ]]; then
        ll-conf --explain "$1" "^${2%%=*}\$" |
            sed -n 's/^# Values: \([-+a-z ]*\)\. Default.*/\1/p' |
            awk -v name="${2%%=*}" '!/^(an? |the |text$)/ { for (i = 1; i <= NF; i++) print name "=" $i }'
        [[ $2 == auth.mechanism=* ]] && _lancelot_methods | sed 's/^/auth.mechanism=/'
    else
        ll-conf "$1" | sed -n 's/^\([a-z][^ ]*\) =.*/\1=/p'
    fi
}

_lancelot_methods() {
    { compgen -c ll-auth- && ls "$(dirname "$(realpath "$(type -P ll-auth)")")"; } |
        sed -n 's/^ll-auth-//p' | sort -u
}

_lancelot() {
    local tool=${1##*/} line=${COMP_LINE:0:COMP_POINT} words=() operands=() word each
    COMPREPLY=()
    # COMP_WORDS will not do: it is cut at each = and @.
    # shellcheck disable=SC2162 # a backslash does escape here
    read -a words <<<"${line}x"
    word=${words[-1]%x}
    for each in "${words[@]:1:${#words[@]}-2}"; do
        [[ $each == --* ]] || operands+=("${each/#\~\//$HOME/}")
    done

    case $word:$tool:${#operands[@]} in
    -*)
        _lancelot_offer "$word" "$2" < <(_lancelot_options "$1" 2>/dev/null | sort -u)
        ;;
    *:0 | *:ll-import:1 | *:ll-janitor:*)
        compopt -o dirnames 2>/dev/null
        ;;
    *:ll-conf:*)
        _lancelot_offer "$word" "$2" < <(_lancelot_parameters "${operands[0]}" "$word" 2>/dev/null)
        [[ $word == *=* ]] || compopt -o nospace 2>/dev/null
        ;;
    *:ll-credential:1 | *:ll-forget:1 | *:ll-list:* | *:ll-subchange:* | *:ll-unsubscribe:*)
        _lancelot_offer "$word" "$2" < <(ll-list "${operands[0]}" 2>/dev/null |
            start=$word awk 'index($0, ENVIRON["start"]) == 1 || !length(ENVIRON["start"])' | head -n 1000)
        ;;
    *:ll-credential:2)
        _lancelot_offer "$word" "$2" < <(_lancelot_methods)
        ;;
    *:ll-credential:3 | *:ll-init:* | *:ll-link:1)
        compopt -o default 2>/dev/null
        ;;
    esac
    return 0
}

complete -F _lancelot ll-check ll-conf ll-credential ll-import ll-init ll-janitor ll-link
complete -F _lancelot ll-archive ll-forget ll-site ll-undo
complete -F _lancelot ll-held ll-list ll-rule ll-subchange ll-subscribe ll-unsubscribe
