Ndim_ := 4:
x1_ := chi:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := l^2*cosh(t/l)^2:
g22_ := l^2*cosh(t/l)^2*sin(chi)^2:
g33_ := l^2*cosh(t/l)^2*sin(chi)^2*sin(theta)^2:
g44_ := -1:
region_ := [l > 0, chi > 0, chi < Pi, theta > 0, theta < Pi]:
Info_ := "The de Sitter (dS) cosmology with Lambda = 3/l^2, in global coordinates with closed slices.":
Ref_ := ["de Sitter, Mon. Not. R. Astron. Soc. 78, 1917",
         "Hawking and Ellis, The Large Scale Structure of Space-Time, 1973"]:
