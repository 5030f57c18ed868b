# Finds the medial axis of a plate's top, and plots it:
#   scallop-draw -b -f skeleton.tcl

box plate 60 40 5
puts [scskeleton axis plate -faces +z -svg skeleton.svg]
puts "wrote skeleton.svg"
