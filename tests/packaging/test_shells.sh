#!/usr/bin/env bash
# bash, zsh and fish each complete the same lines.
set -euo pipefail
octray=$1 here=$(dirname "$(readlink -f "$0")")
command -v zsh >/dev/null && command -v fish >/dev/null || exit 77
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export HOME=$scratch XDG_CONFIG_HOME=$scratch XDG_DATA_HOME=$scratch
mkdir "$scratch/work" "$scratch/zsh"
cd "$scratch/work"
touch house.vox
"$octray" generate zsh >../zsh/_octray
"$octray" generate fish >../octray.fish

# What is typed, then what Tab makes of it. Where it has nothing to offer, the line stays.
typed=() completed=()
while IFS='|' read -r before after; do
    typed+=("octray $before") completed+=("octray $after")
done <<'END'
ren|render
--v|--version
generate z|generate zsh
render ho|render house.vox
render house.vox --tra|render house.vox --transparent
render --mode pr|render --mode preview
render --mode=pr|render --mode=preview
render --quiet ho|render --quiet house.vox
render -o ho|render -o house.vox
edit --script ho|edit --script house.vox
render --samples ho|render --samples ho
END

expect() {
    diff --label expected --label "$1" <(printf '%s\n' "${completed[@]}") - >&2
}

"$octray" generate bash >../octray.bash
zsh -f "$here/press_tab.zsh" "bash --norc" "source ../octray.bash" "${typed[@]}" | expect bash
zsh -f "$here/press_tab.zsh" "zsh -f" "fpath=($scratch/zsh \$fpath); autoload compinit; compinit -uD" \
    "${typed[@]}" | expect zsh
for line in "${typed[@]}"; do
    # shellcheck disable=SC2016 # fish expands it
    word=$(fish --no-config -c 'source ../octray.fish; complete -C $argv[1]' "$line" | cut -f 1)
    echo "${line% *} ${word:-${line##* }}"
done | expect fish
