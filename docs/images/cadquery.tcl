# Renders cadquery.png: the tutorial's case, which CadQuery cannot shell, and Scallop's shell. Run by `./run pictures`.
source docs/images/lib/scene.tcl

set folder [exec mktemp -d]
set failure [lindex [split [exec $env(SCALLOP_PYTHON) -B docs/images/lib/tutorial_case.py $folder] \n] 0]
restore $folder/case.brep part
restore $folder/hollow.brep hollow
file delete -force $folder

box front -50 -49 -20 100 30 40
bcut half hollow front
plane cutPlane 0 -19 0 0 1 0
mkface cutFace cutPlane -100 100 -100 100
bcommon section hollow cutFace
ttranslate section 0 -0.05 0
ttranslate part -102 -28.5 0

openView 1400 560
showSolid part $grey
showSolid half $blue
showSolid section $orange
foreach {name x text colour} [list left -102 "CadQuery: $failure" {0.7 0 0} right 0 "With scallop_cad.override()" {0 0.1 0.5}] {
  vdrawtext $name $text -pos [expr {$x + 8}] [expr {0.28 * $x - 23}] -30 -color {*}$colour -halign center -height 28 -font "DejaVu Sans"
}
writePicture cadquery.png {0.28 -1 0.62} 1.2
exit
