# Slides a probe's ball across a step:
#   scallop-draw -b -f probe.tcl

box base 60 40 10
box rib 20 0 10 20 40 8
bfuse part base rib

puts [scprobe scan part -tool ball:3 -plane 0,1,0,20]
scgcode scan probe.ngc
puts [scverify part probe.ngc -tool ball:3]
puts "wrote probe.ngc"
