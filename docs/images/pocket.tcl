# A pocket with islands, cleared; and its skeleton. Run by `./run pictures`.
source docs/images/lib/scene.tcl

box part 0 0 0 120 76 12
box hollow 8 8 8 104 60 10
roundEdges hollow 10 {$z1 - $z0 > 1}
box rib 72 0 0 8 40 20
bcut hollow hollow rib
foreach {x y radius} {34 42 11 96 52 5} {
  pcylinder boss $radius 20
  ttranslate boss $x $y 0
  bcut hollow hollow boss
}
bcut part part hollow
scskeleton axis part -faces @20,20,8 -svg docs/images/skeleton.svg
scpocket path part -tool flat:5 -stepdown 4
ttranslate path 0 0 0.1

openView 800 480
showSolid part $grey
showCurves path $cuts
writePicture pocket.png {0.25 -1 1.3} 0.95
exit
