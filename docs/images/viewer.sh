#!/usr/bin/env bash
# Screenshots of the viewer at work. Run by `./run pictures`.
bin=$(realpath "$1")
images=$(dirname "$(realpath "$0")")
source "$images/../../tests/viewer/desktop.sh"

photograph() {
  xdotool mousemove 100 700
  await "a still screen" is_still
  screen | pnmtopng -quiet -compression 9 >"$images/$1"
  echo "wrote docs/images/$1"
}

"$bin/scallop-draw" -b -c "pload OCAF XDE; source {$images/lib/scene.tcl}; source {$images/lib/assembly.tcl}" >/dev/null
start_viewer pump.step
await_file pump.step

click 110 125
fill ctrl+1 2.5
press ctrl+r
await_file 'pump.step*'
press ctrl+e
photograph viewer.png
