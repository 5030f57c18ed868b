# Finishes the side of a cone along the best plane sections:
#   scallop-draw -b -f contour.tcl

pcone part 20 10 10
explode part f

puts [sccontour finish part -tool ball:6 -scallop 0.05 -faces part_1]
scgcode finish contour.ngc
puts [scverify part contour.ngc -tool ball:6 -faces part_1]
puts "wrote contour.ngc"
