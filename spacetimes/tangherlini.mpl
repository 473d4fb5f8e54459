Ndim_ := 5:
x1_ := r:  x2_ := chi:  x3_ := theta:  x4_ := phi:  x5_ := t:
sig_ := 3:
g11_ := 1/(1 - mu/r^2):
g22_ := r^2:
g33_ := r^2*sin(chi)^2:
g44_ := r^2*sin(chi)^2*sin(theta)^2:
g55_ := -(1 - mu/r^2):
region_ := [mu > 0, r > 0, r^2 > mu, chi > 0, chi < Pi, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild-Tangherlini black hole in five dimensions, in hyperspherical coordinates. Its mass is 3*Pi*mu/8.":
Ref_ := ["Tangherlini, Nuovo Cimento 27, 1963"]:
