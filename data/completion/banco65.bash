# shellcheck shell=bash
# Completion for banco65 and banco65-cli. The words come from the programs' own help.

_banco65() {
    local program=$1 current=$2 previous=$3 words=
    local cli=${program%-cli}-cli
    if [[ $previous == --machine || $previous == -m ]]; then
        words=$("$cli" plugins 2>/dev/null | awk '$1 == "machine" { print $2 }')
    elif [[ $previous == --workspace ]]; then
        words="study graphics music debug"
    elif [[ $program == *-cli && $COMP_CWORD == 1 ]]; then
        words=$("$cli" --help | awk '/^  [a-z]/ { print $1 }')
    elif [[ $current == -* && $program == *-cli ]]; then
        words=$("$cli" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- ' --[a-z0-9-]+')
    elif [[ $current == -* ]]; then
        words="--help --machine --workspace"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _banco65 banco65 banco65-cli
