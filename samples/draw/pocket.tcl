# Clears a pocket round a boss, and writes G-code for Grbl:
#   scallop-draw -b -f pocket.tcl

box block 80 60 15
box hollow 10 10 9 60 40 10
pcylinder boss 8 15
ttranslate boss 40 30 0
bcut hollow hollow boss
bcut part block hollow

puts [scpocket rough part -tool flat:6 -stepdown 2 -feed 800]
scgcode rough pocket.nc -post grbl
puts [scverify part pocket.nc -tool flat:6]
puts "wrote pocket.nc"
