# The Gauss map of the slicing paper's second surface. Run by ./run pictures.
pload XSDRAW
stepread tests/fixtures/slicing_surface_2.step surface *
scgauss surface_1 -output docs/images/gauss.svg
puts "wrote docs/images/gauss.svg"
