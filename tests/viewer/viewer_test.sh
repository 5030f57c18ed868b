#!/usr/bin/env bash
# usage: viewer_test.sh BIN CASE
bin=$(realpath "$1")
source "$(dirname "$(realpath "$0")")/desktop.sh"

selected='r > 150 && g > 0.72 * r && g < 0.86 * r && b < 0.4 * r'
cap='r > 150 && g > 0.4 * r && g < 0.62 * r && b < 0.35 * r'
blue='b > 200 && r < 80'
red='r > 150 && g < 0.42 * r && b < 0.42 * r'

"$bin/scallop-draw" -b -c 'box b 60 40 10; save b block.brep' >/dev/null

expect_volume() {
  "$bin/scallop" info "$1" | tee info.txt
  grep -qE "\b$2 mm3" info.txt
}

save_as() {
  name_file ctrl+shift+s 'Save as' "$scratch/$1"
  await_file "$1"
}

# The first view looks down on the block, so its top is in the middle.
pick_top() {
  click 585 400
  await "the picked face" shows "$selected"
}

shell_undo_redo_save() {
  start_viewer
  name_file ctrl+o Open "$scratch/block.brep"
  await_file block.brep
  pick_top
  fill ctrl+1 2
  press ctrl+r
  await_file 'block.brep*'
  press ctrl+z
  await_file block.brep
  save_as undone.step
  press ctrl+shift+z
  await_file 'undone.step*'
  save_as redone.step
  expect_volume undone.step $((60 * 40 * 10))
  expect_volume redone.step $((60 * 40 * 10 - 56 * 36 * 8))

  lacks "$cap"
  press ctrl+e
  await "the section's cap" shows "$cap"
  press ctrl+q
  wait "$viewer"
}

tool_path_and_fault() {
  start_viewer block.brep
  await_file block.brep
  lacks "$blue"
  lacks "$red"
  fill ctrl+7 ball:6 '' 3
  press ctrl+r
  await_file 'block.brep*'
  await "cuts" shows "$blue"
  await "rapids" shows "$red" 20
  name_file ctrl+g 'Save result' "$scratch/finish.ngc"
  await "the G-code" test -s finish.ngc
  "$bin/scallop" verify block.brep finish.ngc --tool ball:6
  await_file 'block.brep*'
  press ctrl+z
  await_file block.brep
  await "the path to go" lacks "$blue"
  lacks "$red"

  printf 'G21 G90 G0 X30 Y20 Z20\nG1 Z9 F100\nM2\n' >gouge.ngc
  fill ctrl+9 "$scratch/gouge.ngc" ball:6
  press ctrl+r
  await "the gouged face" shows "$red"
}

mill() {
  local second_tool='r > 220 && g > 0.52 * r && g < 0.66 * r && b < 30'
  "$bin/scallop-draw" -b -c 'box b 60 40 10; box p 8 8 7 44 24 9; bcut b b p; save b tray.brep' >/dev/null
  start_viewer tray.brep
  await_file tray.brep
  fill ctrl+0 'flat:16; flat:4'
  press ctrl+r
  await_file 'tray.brep*'
  await "the first tool's cuts" shows "$blue" 50
  await "the second tool's cuts" shows "$second_tool" 20
  name_file ctrl+g 'Save result' "$scratch/tray.ngc"
  await "the G-code" test -s tray.ngc
  "$bin/scallop" verify tray.brep tray.ngc --tool flat:16 --tool flat:4
}

cancel() {
  "$bin/scallop-draw" -b -c 'box b 600 400 10; save b slab.brep' >/dev/null
  start_viewer slab.brep
  await_file slab.brep
  # Minutes of work.
  fill ctrl+7 ball:2 0.002
  press ctrl+r
  await_window 'working'
  press Escape
  await_file slab.brep
  lacks "$blue"
}

"$2"
