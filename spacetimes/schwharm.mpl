Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := (r + m)/(r - m):
g22_ := (r + m)^2:
g33_ := (r + m)^2*sin(theta)^2:
g44_ := -(r - m)/(r + m):
region_ := [m > 0, r > m, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in the polar form of harmonic (de Donder) coordinates. The horizon is r = m.":
Ref_ := ["Weinberg, Gravitation and Cosmology, 1972"]:
