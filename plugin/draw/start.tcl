# scallop-draw has Draw read this as its start-up file. The user's own start-up file still follows.
pload MODELING
pload -ScallopPlugin SCALLOP

set env(CSF_DrawAppliInit) $env(SCALLOP_USER_DRAW_INIT)
if {[file readable $env(CSF_DrawAppliInit)]} {
  source $env(CSF_DrawAppliInit)
}
