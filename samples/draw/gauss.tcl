# Finds the planes that cut the side of a cone most steeply, and draws its Gauss map:
#   scallop-draw -b -f gauss.tcl

pcone cone 20 15 20
explode cone f
puts [scgauss cone -faces cone_1 -output gauss.svg]
puts "wrote gauss.svg"
