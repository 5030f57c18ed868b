# Hollows a cylinder into a cup with a thick floor:
#   scallop-draw -b -f shell.tcl

pcylinder blank 20 40
explode blank f

# A face is a shape's name, or a selector as on the command line.
scshell cup blank 2 -open blank_2 -thickness -z 4

regexp {Mass *: *(\S+)} [vprops cup] -> volume
puts "cup: $volume mm3"

save cup cup.brep
puts "wrote cup.brep"
