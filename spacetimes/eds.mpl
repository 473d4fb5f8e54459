Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := t^(4/3):
g22_ := t^(4/3):
g33_ := t^(4/3):
g44_ := -1:
region_ := [t > 0]:
Info_ := "The Einstein-de Sitter cosmology: flat FLRW with dust, in Cartesian comoving coordinates.":
Ref_ := ["Einstein and de Sitter, Proc. Natl. Acad. Sci. 18, 1932"]:
