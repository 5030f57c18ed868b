# Writes pump.step: the housing on a plate, with two bolts.
housing
box plate -58 -40 -6 116 80 6
roundEdges plate 10 {$z1 - $z0 > 1}
pcylinder bolt 3.8 20
polyline head 7 0 20 3.5 6.06 20 -3.5 6.06 20 -7 0 20 -3.5 -6.06 20 3.5 -6.06 20 7 0 20
mkplane head head
prism head head 0 0 4.5
bfuse bolt bolt head

XNewDoc D
set pump [XNewShape D]
SetName D $pump Pump
foreach {shape name colour places} [list part Housing $blue {{0 0 0}} plate Plate {0.55 0.58 0.62} {{0 0 0}} \
                                        bolt Bolt {0.8 0.62 0.25} {{28 -13 0} {28 13 0}}] {
  explode $shape so
  if {![isdraw ${shape}_1]} { copy $shape ${shape}_1 }
  set label [XAddShape D ${shape}_1 0]
  SetName D $label $name
  XSetColor D $label {*}$colour s
  foreach place $places {
    copy ${shape}_1 placed
    ttranslate placed {*}$place
    XAddComponent D $pump placed
  }
}
XUpdateAssemblies D
WriteStep D pump.step
