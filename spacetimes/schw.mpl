Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - 2*m/r):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m/r):
region_ := [m > 0, r > 2*m, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in curvature coordinates.":
Ref_ := ["Schwarzschild, Sitzungsber. Preuss. Akad. Wiss., 1916"]:
