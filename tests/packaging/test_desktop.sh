#!/usr/bin/env bash
# The desktop entry is valid, and files that octray writes get types that it opens.
set -euo pipefail
octray=$1 desktop_files=$2
for tool in desktop-file-validate update-mime-database gio; do
    command -v "$tool" >/dev/null || exit 77
done
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

diff /dev/null <(desktop-file-validate "$desktop_files/octray.desktop" 2>&1)

export XDG_DATA_HOME=$scratch GIO_USE_VFS=local
mkdir -p mime/packages
cp "$desktop_files/octray.xml" mime/packages
update-mime-database mime

for format in octray:octray octdb:octdb vox:magicavoxel bt:octomap binvox:binvox; do
    name=ball.${format%:*} type=model/x-${format#*:}
    "$octray" edit -o "$name" -e 'sphere{ at = {0,0,0}, radius = 3 }'
    cp "$name" nameless
    for file in "$name" nameless; do
        gio info --attributes standard::content-type "$file" | grep "content-type: $type$"
    done
    grep -q "^MimeType=.*$type;" "$desktop_files/octray.desktop"
done
