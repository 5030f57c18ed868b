# Sourced with `bin` set to the programs' folder. Starts an X server of its own in a scratch folder, and gives the means
# to work the viewer there as a person would: by mouse, by keys, and by looking at the screen.
set -euo pipefail

scratch=$(mktemp -d)
cd "$scratch"
children=()
trap 'kill "${children[@]}" 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
export HOME=$scratch XDG_RUNTIME_DIR=$scratch XDG_CONFIG_HOME=$scratch LC_ALL=C.UTF-8
unset XDG_CURRENT_DESKTOP QT_QPA_PLATFORMTHEME QT_SCALE_FACTOR

# await WHAT COMMAND...: repeats the command until it succeeds.
await() {
  local deadline=$((SECONDS + 120))
  until "${@:2}"; do
    ((SECONDS < deadline)) || { echo "gave up waiting for $1" >&2 && exit 1; }
    sleep 0.2
  done
}

Xvfb -displayfd 3 -screen 0 1280x800x24 -dpi 96 -fbdir . -nolisten tcp -noreset -nocursor 3>display 2>/dev/null &
children+=($!)
await "the X server" test -s display
DISPLAY=:$(<display)
export DISPLAY

has_window() { window=$(xdotool search --onlyvisible --name "$1" 2>/dev/null); }

# There is no window manager to pass the focus on.
await_window() {
  await "a window named $1" has_window "$1"
  xdotool windowfocus --sync "$window"
}

# await_file NAME: the viewer is idle, and its title has this name.
await_file() { await_window "^${1//\*/\\*} - Scallop Viewer\$"; }

start_viewer() {
  "$bin/scallop-viewer" "$@" &
  viewer=$!
  children=("$viewer" "${children[@]}")
  await_window 'Scallop Viewer$'
}

press() { xdotool key --delay 60 "$@"; }
enter() { xdotool type --delay 15 -- "$1"; }
click() { xdotool mousemove "$1" "$2" sleep 0.2 click 1; }

# fill KEY VALUE...: chooses an operation by its shortcut, and types into its first fields.
fill() {
  local value
  press "$1"
  for value in "${@:2}"; do
    press ctrl+a BackSpace
    enter "$value"
    press Tab
  done
}

# name_file KEYS DIALOG PATH
name_file() {
  press "$1"
  await_window "^$2\$"
  press ctrl+a
  enter "$3"
  press Return
}

screen() { xwdtopnm -quiet Xvfb_screen0 | pamdepth -quiet 255; }

# The number of pixels in the 3D view whose r, g and b satisfy an awk condition.
pixels() {
  screen | pamcut -left 380 -top 110 -width 550 -height 640 | ppmhist -noheader |
    awk "{ r = \$1; g = \$2; b = \$3 } $1 { sum += \$5 } END { print sum + 0 }"
}
shows() { (($(pixels "$1") >= ${2:-200})); }
lacks() { (($(pixels "$1") < 20)); }

# Whether the viewer has finished drawing: it then takes no more CPU time.
is_still() {
  local before
  before=$(cut -d ' ' -f 14 "/proc/$viewer/stat")
  sleep 1
  (($(cut -d ' ' -f 14 "/proc/$viewer/stat") - before < 2))
}
