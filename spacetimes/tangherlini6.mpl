Ndim_ := 6:
x1_ := r:  x2_ := psi:  x3_ := chi:  x4_ := theta:  x5_ := phi:  x6_ := t:
sig_ := 4:
g11_ := 1/(1 - mu/r^3):
g22_ := r^2:
g33_ := r^2*sin(psi)^2:
g44_ := r^2*sin(psi)^2*sin(chi)^2:
g55_ := r^2*sin(psi)^2*sin(chi)^2*sin(theta)^2:
g66_ := -(1 - mu/r^3):
region_ := [mu > 0, r > 0, r^3 > mu, psi > 0, psi < Pi, chi > 0, chi < Pi, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild-Tangherlini black hole in six dimensions, in hyperspherical coordinates. Its mass is 2*Pi*mu/3.":
Ref_ := ["Tangherlini, Nuovo Cimento 27, 1963"]:
