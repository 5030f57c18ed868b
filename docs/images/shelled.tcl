# Renders shelled.png: a housing, and the same part hollowed and cut open. Run by `./run pictures`.
pload VISUALIZATION

# Rounds the edges of `shape` whose bounds satisfy a condition on x0 y0 z0 x1 y1 z1.
proc roundEdges {shape radius condition} {
  set edges {}
  foreach edge [uplevel #0 explode $shape e] {
    lassign [uplevel #0 bounding $edge -optimal] x0 y0 z0 x1 y1 z1
    if $condition { lappend edges $radius $edge }
  }
  uplevel #0 blend $shape $shape $edges
}

box part -45 -30 0 90 60 20
roundEdges part 12 {$z1 - $z0 > 1}
roundEdges part 5 {$z0 > 19}
pcone tower 19 16 26
ttranslate tower -12 0 20
bfuse part part tower
roundEdges part 4 {$z0 > 19 && $z1 < 21 && $x0 > -32 && $x1 < 8 && $y0 > -20 && $y1 < 20}
roundEdges part 1.5 {$z0 > 45}
foreach {x y radius} {-12 0 6 28 -13 4 28 13 4} {
  pcylinder drill $radius 60
  ttranslate drill $x $y -5
  bcut part part drill
}

scshell hollow part 2.5 -open -z

box front -60 -50 -10 120 50 80
bcut half hollow front
plane cutPlane 0 0 0 0 1 0
mkface cutFace cutPlane -100 100 -100 100
bcommon section hollow cutFace
ttranslate section 0 -0.05 0
ttranslate part -108 -30 0

vinit View -width 1400 -height 500
vbackground -color WHITE
vrenderparams -msaa 4 -shadingModel phong
vdefaults -absDefl 0.01 -angDefl 4
vdisplay -dispMode 1 part half section
vaspects part half section -setMaterial plastic
vaspects part half -setColor 0.42 0.62 0.9
vaspects section -setColor 1.0 0.3 0.04
vaspects part half section -setFaceBoundaryDraw 1 -setFaceBoundaryColor GRAY15 -setMostContinuity c2
vlight key -type directional -direction 0.4 -0.7 -0.6 -headlight 1 -intensity 1.5
vviewparams -proj 0.28 -1 0.42 -up 0 0 1
vfit
vzoom 1.19

set picture [file join [file dirname [info script]] shelled.png]
vdump $picture
puts "wrote $picture"
exit
