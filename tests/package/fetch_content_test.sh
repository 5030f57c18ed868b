#!/usr/bin/env bash
# usage: fetch_content_test.sh CMAKE SOURCE BUILD [CMAKE OPTIONS]
# Builds samples/embed with Scallop fetched from a git repository of the working tree.
set -euo pipefail
cmake=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git init -q --bare -b main origin.git
in_origin() { git -C "$source" --git-dir "$scratch/origin.git" --work-tree . "$@"; }
in_origin add CMakeLists.txt LICENSE README.md cmake core docs occt_bridge plugin samples
in_origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m Snapshot

mkdir app
cp "$source"/samples/embed/* app
sed -i "s|^find_package(Scallop REQUIRED)$|include(FetchContent)\\
FetchContent_Declare(Scallop GIT_REPOSITORY file://$scratch/origin.git GIT_TAG main SOURCE_DIR $scratch/scallop)\\
FetchContent_MakeAvailable(Scallop)|" app/CMakeLists.txt
configure() { "$cmake" -S app -B "$1" --log-level=WARNING "-DFETCHCONTENT_BASE_DIR=$1/fetched" "${options[@]}" "${@:2}"; }
options=("${@:4}")

# The first configuration clones. The build is then put where Scallop's own lies relative to its source, so that ccache
# sees the commands that it has seen before, and the test takes seconds instead of many minutes.
configure "$scratch/first"
place=$(realpath --relative-to "$source" "$build")
[[ $place != .* ]] || place=build
! command -v ccache >/dev/null || options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
configure "$scratch/scallop/$place" "-DFETCHCONTENT_SOURCE_DIR_SCALLOP=$scratch/scallop" \
  "-DSCALLOP_OBJECTS_DIR=$scratch/scallop/$place"
export CCACHE_BASEDIR=$scratch/scallop CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
"$cmake" --build "scallop/$place" -j "$(nproc)" --target tray hollow

"scallop/$place/tray" | grep "$((60 * 40 * 30 - 56 * 36 * 28)) mm3"
"scallop/$place/hollow" tray.brep thin.brep 0.5 | grep "^shell: 1 solid"
