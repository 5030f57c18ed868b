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

click 110 100
fill ctrl+1 2.5
press ctrl+r
await_file 'pump.step*'
press ctrl+e
# Turn towards the cut, and move closer.
xdotool mousemove 560 180 mousedown 1 sleep 0.5 mousemove 580 175 sleep 0.5 mousemove 625 160 sleep 0.5 mouseup 1
press ctrl+f
xdotool sleep 1 mousemove 680 470 click 4
photograph viewer.png

press ctrl+e ctrl+z
await_file pump.step
fill ctrl+7 ball:6 '' 2
press ctrl+r
await_file 'pump.step*'
press ctrl+f
photograph viewer-path.png
