# Checks a program from elsewhere, whose second line cuts into the part:
#   scallop-draw -b -f verify.tcl

box part 60 40 10
set file [open groove.ngc w]
puts $file "G21 G90 G0 X-10 Y20 Z9.5\nG1 X70 F500\nG0 Z20\nM2"
close $file

# Without -report-only, a gouge is a Tcl error.
puts [scverify part groove.ngc -tool ball:6 -report-only -map verify.png]
puts "wrote verify.png"
