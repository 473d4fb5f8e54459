Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := a(t)^2:
g22_ := b(t)^2*exp(2*x):
g33_ := c(t)^2*exp(2*x):
g44_ := -1:
region_ := [a(t) > 0, b(t) > 0, c(t) > 0]:
Info_ := "The diagonal Bianchi type V cosmology with the scale factors a(t), b(t) and c(t), in comoving coordinates.":
Ref_ := ["Ellis and MacCallum, Commun. Math. Phys. 12, 1969"]:
