# Renders thicken.png: a duct as a surface, and as a solid. Run by `./run pictures`.
source docs/images/lib/scene.tcl

polyline inlet -30 -20 0 30 -20 0 30 20 0 -30 20 0 -30 -20 0
polyline waist -18 -16 30 18 -16 30 18 16 30 -18 16 30 -18 -16 30
polyline outlet -8 -20 55 36 -20 55 36 20 55 -8 20 55 -8 -20 55
thrusections duct 0 0 inlet waist outlet
scthicken solid duct 4 -join round
ttranslate duct -95 -27 0

openView 1400 500
showSolid duct $orange
showSolid solid $blue
writePicture thicken.png {0.28 -1 0.75} 1.0
exit
