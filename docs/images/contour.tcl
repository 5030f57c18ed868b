# Contour passes on the housing. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
sccontour path part -tool ball:6 -spacing 1.6 -tolerance 0.03
# The ball's centre, which stands clear of the surface everywhere.
ttranslate path 0 0 3

openView 800 520
showSolid part $grey
showCurves path $cuts
writePicture contour.png {0.5 -1 0.7} 0.95
exit
