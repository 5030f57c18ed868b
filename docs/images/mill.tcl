# A housing, and the cuts of three tools. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
scmill job part -tool flat:16 -tool flat:6 -tool ball:8 -scallop 0.2 -tolerance 0.05
ttranslate job 0 0 0.1

openView 800 520
showSolid part $grey
# The first two operations are the large tool's, the next two the small one's, and the rest the ball's.
set colours {{0.01 0.1 0.8} {0.01 0.1 0.8} {0.85 0.26 0} {0.85 0.26 0}}
foreach operation [explode job] {
  set colours [lassign $colours colour]
  showCurves $operation [expr {$colour eq "" ? {0.3 0.03 0.5} : $colour}]
}
writePicture mill.png {0.5 -1 0.9} 0.95
exit
