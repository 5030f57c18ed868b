# Each stage of shelling on one small part, from its dump. Run by `./run pictures`.
source docs/images/lib/scene.tcl
pload XDE OCAF

box part 0 0 0 30 20 10
roundEdges part 4 {$z0 > 9 && $x1 < 1}
box rib 20 0 10 3 20 7
bfuse part part rib
unifysamedom part part
pcylinder drill 2.5 30
ttranslate drill 10 10 -5
bcut part part drill

set folder [exec mktemp -d]
scshell hollow part 2 -open -z -dump $folder

proc writeStage {name} {
  writePicture stage-$name.png {0.5 -1 0.6} 0.95
  vclear
}

openView 420 300
showSolid part $grey
writeStage input

foreach {name file} {sheets 1-sheets traces 2-traces network 3-network pieces 4-pieces} {
  Open $folder/attempt-01/$file.xbf stage
  XDisplay -dispMode 1 stage
  if {$name eq "sheets"} { vaspects -setTransparency 0.6 }
  writeStage $name
  Close stage
}

box front -1 -1 -1 40 11 30
bcut hollow hollow front
showSolid hollow $blue
writeStage faces
file delete -force $folder
exit
