# A probe's ball on a section of the housing. Run by `./run pictures`.
source docs/images/lib/scene.tcl

housing
close [file tempfile name]
save part $name
puts [exec scallop probe $name -o docs/images/probe.svg --tool ball:10 --plane 0,1,0,0 2>@1]
file delete $name
exit
