#!/usr/bin/env bash
# The man page and the completions have all that --help has, and bash's completes.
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

# What is offered for the last of these words. FILES stands for bash's own list of files.
offers() {
    local files_offered=
    # shellcheck disable=SC2317 # the completion calls it
    compopt() { files_offered=FILES; }
    COMP_WORDS=(octray "$@") COMP_CWORD=$#
    _octray octray "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}$files_offered"
}

expect() {
    local offered
    offered=$(offers "${@:2}")
    [[ $offered == "$1" ]] || fail "octray ${*:2}: offered '$offered', not '$1'"
}

expect "view viewshed" vi
expect --version --v
expect render help ren
expect FILES render ""
expect --transparent render a.vox --tra
expect "path preview" render --mode p
expect "path preview" render --mode = p
expect "-x -y -z" convert --up -
expect FILES render -o ""
expect FILES edit --script ""
expect FILES render --quiet ""
expect "" render --samples ""
expect zsh generate z

checked=0
for command in $("$octray" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\).*/\1/p'); do
    [[ $page == *"octray $command"* ]] || fail "the man page lacks $command"
    offered="$(offers "$command" --) "
    for option in $("$octray" help "$command" | sed -nE 's/^  (-., )?--([a-z-]+).*/\2/p'); do
        [[ $page == *"--$option"* && $offered == *"--$option "* && $zsh == *"--$option"* &&
            $fish == *" $command' -l $option "* ]] || fail "$command --$option is missing"
        checked=$((checked + 1))
    done
done
((checked > 100)) || fail "only $checked options were found in the help"
