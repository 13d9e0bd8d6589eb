# shellcheck shell=bash
# What the scripts share. Set-up writes to standard error, which leaves the output to octray.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

say() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
}

# packages_for USE...: their names in packages.txt, one a line.
packages_for() {
    awk -v uses=" $* " 'index(uses, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
        "$root/scripts/packages.txt"
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$1" 2>/dev/null) == installed* ]]
}

# install_packages USE...: installs those that are missing.
install_packages() {
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "this is not Debian or Ubuntu, so nothing is installed. If the build fails, install" \
            "your system's versions of: $(packages_for "$@" | xargs)"
        return
    fi
    for package in $(packages_for "$@"); do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if (($(id -u) != 0)); then
        if ! command -v sudo >/dev/null; then
            say "packages are missing and there is no sudo. As root, run:" \
                "apt-get install ${missing[*]}"
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    say "installing ${missing[*]}"
    # One broken source fails the update, and the packages may well come from another.
    "${apt[@]}" update >&2 || say "the package lists could not all be updated"
    "${apt[@]}" install -y --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2
}

# configure FOLDER [CMAKE_OPTION]...
configure() {
    cmake -S "$root" -B "$root/$1" --no-warn-unused-cli -DCMAKE_TARGET_MESSAGES=OFF "${@:2}" \
        >/dev/null
}

# build FOLDER [BUILD_OPTION]...
build() {
    cmake --build "$root/$1" --parallel "$jobs" "${@:2}" >&2
}

# run_tests FOLDER [CTEST_OPTION]...
run_tests() {
    # Each test runs in a folder of its own.
    if [[ -n ${OCTRAY_TEST_DATA:-} && $OCTRAY_TEST_DATA != /* ]]; then
        OCTRAY_TEST_DATA=$PWD/$OCTRAY_TEST_DATA
    fi
    (cd "$root/$1" && ctest --output-on-failure --no-tests=error --parallel "$jobs" "${@:2}")
}
