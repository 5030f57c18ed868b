# What the pictures share.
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

# Makes the shape `part`.
proc housing {} {
  uplevel #0 {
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
  }
}

proc openView {width height} {
  vinit View -width $width -height $height
  vbackground -color WHITE
  vrenderparams -msaa 4 -shadingModel phong
  vdefaults -absDefl 0.01 -angDefl 4
  vlight key -type directional -direction 0.4 -0.7 -0.6 -headlight 1 -intensity 1.5
}

proc showSolid {shape colour} {
  uplevel #0 vdisplay -dispMode 1 $shape
  vaspects $shape -setMaterial plastic
  vaspects $shape -setColor {*}$colour
  vaspects $shape -setFaceBoundaryDraw 1 -setFaceBoundaryColor GRAY15 -setMostContinuity c2
}

proc showCurves {shape colour} {
  uplevel #0 vdisplay $shape
  vaspects $shape -setColor {*}$colour -setWidth 1.3
}

proc writePicture {name direction zoom} {
  vviewparams -proj {*}$direction -up 0 0 1
  vfit
  vzoom $zoom
  vdump docs/images/$name
  puts "wrote docs/images/$name"
}

set blue {0.42 0.62 0.9}
set orange {1.0 0.3 0.04}
set grey {0.8 0.83 0.88}
set cuts {0 0.1 0.75}
