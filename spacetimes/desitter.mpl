Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - r^2/l^2):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - r^2/l^2):
region_ := [l > 0, r > 0, r < l, theta > 0, theta < Pi]:
Info_ := "The de Sitter (dS) cosmology with Lambda = 3/l^2, in static coordinates. The horizon is r = l.":
Ref_ := ["de Sitter, Mon. Not. R. Astron. Soc. 78, 1917",
         "Hawking and Ellis, The Large Scale Structure of Space-Time, 1973"]:
