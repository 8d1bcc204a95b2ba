#!/bin/bash
# Builds the Debian packages into build-package/, from a copy of the tree, and has lintian check them.
set -euo pipefail

copy=build-package/pinpanel
rm -rf build-package
mkdir -p "$copy"
cp -r LICENSE README.md meson.build meson_options.txt data docs po src ui "$copy"
mv "$copy/data/debian" "$copy/debian"
cp LICENSE "$copy/debian/copyright"

(cd "$copy" && DEB_BUILD_OPTIONS="noautodbgsym parallel=$(nproc)" dpkg-buildpackage --build=binary --no-sign) >&2
rm -rf "$copy"
lintian --allow-root --fail-on error build-package/*.deb
ls build-package/*.deb
