# What a coarse raster leaves on the housing. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
scraster path part -tool ball:6 -stepover 1.5 -tolerance 0.03
scverify part path -tool ball:6 -tolerance 0.03 -scallop 0.3 -map docs/images/verify.png
puts "wrote docs/images/verify.png"
exit
