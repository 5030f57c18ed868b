# Mills a tray with a hole out of a larger block, and writes one program for a Haas:
#   scallop-draw -b -f mill.tcl

box block 60 40 12
box hollow 6 6 4 34 28 10
pcylinder hole 2.5 12
ttranslate hole 50 20 0
bcut part block hollow
bcut part part hole

set job {-tool flat:10 -tool flat:4 -tool drill:5 -stock -2,-2,0,62,42,13 -origin stock-top-corner}
puts [scmill paths part {*}$job -sheet mill.html]
scgcode paths mill.nc -post haas -coolant flood
puts [scverify part mill.nc {*}$job]
puts "wrote mill.nc"
