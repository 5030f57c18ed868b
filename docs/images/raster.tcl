# Raster passes on the housing. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
scraster path part -tool ball:6 -scallop 0.15 -angle 90 -tolerance 0.03
# The ball's centre, which stands clear of the surface everywhere.
ttranslate path 0 0 3

openView 800 520
showSolid part $grey
showCurves path $cuts
writePicture raster.png {0.5 -1 0.7} 0.95
exit
