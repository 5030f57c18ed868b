#!/usr/bin/env bash
# usage: deb_test.sh CPACK CMAKE BUILD
# Makes the Debian package, unpacks it far from the checkout, and uses what it holds.
set -euo pipefail
cpack=$1 cmake=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cpack" --config "$build/CPackConfig.cmake" -B packages
dpkg-deb -x packages/scallop_*.deb root
depends=$(dpkg-deb -f packages/scallop_*.deb Depends)
echo "Depends: $depends"
grep -qw occt-draw <<<"$depends"

# Every library that a program or a plugin names must come with the dependencies.
pulled_in=$(tr ',|' '\n' <<<"$depends" | awk '{ print $1 }' |
  xargs apt-cache depends --installed --recurse --important | grep -v '^ ')
for file in root/usr/bin/* $(find root -name '*.so'); do
  [[ $(head -c 4 "$file") == *ELF ]] || continue
  if objdump -p "$file" | grep -E "R(UN)?PATH"; then exit 1; fi
  objdump -p "$file" | awk '$1 == "NEEDED" { print "*-linux-*/" $2 }' | xargs -d '\n' dpkg-query -S | cut -d: -f1 | sort -u >needed
  if grep -vxF "$pulled_in" needed; then echo "$file needs the above" && exit 1; fi
done

export PATH=$scratch/root/usr/bin:$PATH
scallop-draw -b -c 'box b 60 40 30; save b block.brep; scoffset r b -2; puts [vprops r]' | grep -E "Mass *: *$((56 * 36 * 26))$"
scallop shell block.brep -o tray.step -t 2 --open +z | grep "$((60 * 40 * 30 - 56 * 36 * 28)) mm3"
version=$(dpkg-deb -f packages/scallop_*.deb Version)
scallop --version | grep -F "scallop $version"
# The viewer has its version from the plugin, so this shows that it finds that.
[[ ! -e $build/bin/scallop-viewer ]] || scallop-viewer --version | grep -F "$version"

"$cmake" -S root/usr/share/doc/scallop/samples/embed -B embed "-DCMAKE_PREFIX_PATH=$scratch/root/usr"
"$cmake" --build embed
embed/tray | grep "15552 mm3"
embed/hollow block.brep sealed.step 2 | grep "$((60 * 40 * 30 - 56 * 36 * 26)) mm3"
