# The housing shrunk, as it is, and grown. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
scoffset shrunk part -3
scoffset grown part 3 -join round
ttranslate shrunk -100 -28 0
ttranslate grown 106 30 0

openView 1200 320
showSolid shrunk $blue
showSolid part $grey
showSolid grown $blue
writePicture offset.png {0.28 -1 0.5} 1.6
exit
