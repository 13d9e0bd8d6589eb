# press_tab.zsh SHELL SETUP LINE...: types each line and Tab at that shell, and prints what it runs.
zmodload zsh/zpty
TERM=dumb zpty shell $1
zpty -w shell "$2; PS1=; octray() { echo \"<\"octray \"\$*>\"; }"
for line in ${@:3}; do
    zpty -w shell "$line"$'\t'
    zpty -r shell output '*<octray *>*' || exit 1
    print -r -- "${${output##*<}%%>*}"
done
zpty -d shell
