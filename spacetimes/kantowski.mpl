Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := a(t)^2:
g22_ := b(t)^2:
g33_ := b(t)^2*sin(theta)^2:
g44_ := -1:
region_ := [a(t) > 0, b(t) > 0, theta > 0, theta < Pi]:
Info_ := "The Kantowski-Sachs cosmology with the scale factors a(t) along a line and b(t) on a sphere, in comoving coordinates.":
Ref_ := ["Kantowski and Sachs, J. Math. Phys. 7, 1966"]:
