#!/usr/bin/env bash
# The man page and the completions have all that --help has.
set -euo pipefail
octray=$1
command -v groff >/dev/null || exit 77

fail() {
    echo "$*" >&2
    exit 1
}

warnings=$("$octray" generate man | groff -man -ww -z 2>&1)
[[ -z $warnings ]] || fail "$warnings"
page=$("$octray" generate man | groff -man -Tascii -P-cbou)
zsh=$("$octray" generate zsh)
fish=$("$octray" generate fish)

# shellcheck source=/dev/null
source <("$octray" generate bash)

# options_in_bash COMMAND
options_in_bash() {
    COMP_WORDS=(octray "$1" --) COMP_CWORD=2
    _octray octray -- "$1"
    echo "${COMPREPLY[*]} "
}

checked=0
for command in $("$octray" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\).*/\1/p'); do
    [[ $page == *"octray $command"* ]] || fail "the man page lacks $command"
    offered=$(options_in_bash "$command")
    for option in $("$octray" help "$command" | sed -nE 's/^  (-., )?--([a-z-]+).*/\2/p'); do
        [[ $page == *"--$option"* && $offered == *"--$option "* && $zsh == *"--$option"* &&
            $fish == *" $command' -l $option "* ]] || fail "$command --$option is missing"
        checked=$((checked + 1))
    done
done
((checked > 100)) || fail "only $checked options were found in the help"
