Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := 1:
g22_ := 1:
g33_ := 1:
g44_ := -1:
region_ := []:
Info_ := "Flat Minkowski spacetime in Cartesian coordinates.":
Ref_ := ["Misner, Thorne and Wheeler, Gravitation, 1973"]:
