# Grows a block into a casting pattern whose bottom stays put, and shrinks its top face into a gasket:
#   scallop-draw -b -f offset.tcl

box block 60 40 30
scoffset pattern block 1.5 -distance -z 0
regexp {Mass *: *(\S+)} [vprops pattern] -> volume
puts "pattern: $volume mm3"

scoffset gasket block -5 -faces +z
regexp {Mass *: *(\S+)} [sprops gasket] -> area
puts "gasket: $area mm2"

save pattern pattern.brep
puts "wrote pattern.brep"
