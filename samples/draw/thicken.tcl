# Makes a solid of half a pipe:
#   scallop-draw -b -f thicken.tcl

cylinder tube 10
mkface half tube 0 pi 0 30
scthicken gutter half 2 -side both

regexp {Mass *: *(\S+)} [vprops gutter] -> volume
puts "gutter: $volume mm3"

save gutter gutter.brep
puts "wrote gutter.brep"
