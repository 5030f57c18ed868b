# Finishes a dome in parallel passes at 45 degrees:
#   scallop-draw -b -f raster.tcl

psphere part 15 0 90

puts [scraster finish part -tool ball:6 -scallop 0.1 -angle 45]
scgcode finish raster.ngc
puts [scverify part raster.ngc -tool ball:6]
puts "wrote raster.ngc"
