# Renders shelled.png: a housing, and the same part hollowed and cut open. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
scshell hollow part 2.5 -open -z

box front -60 -50 -10 120 50 80
bcut half hollow front
plane cutPlane 0 0 0 0 1 0
mkface cutFace cutPlane -100 100 -100 100
bcommon section hollow cutFace
ttranslate section 0 -0.05 0
ttranslate part -108 -30 0

openView 1400 500
showSolid part $blue
showSolid half $blue
showSolid section $orange
writePicture shelled.png {0.28 -1 0.42} 1.19
exit
