Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := v:
sig_ := 2:
g14_ := 1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m/r):
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in ingoing Eddington-Finkelstein coordinates with the advanced time v.":
Ref_ := ["Eddington, Nature 113, 1924",
         "Finkelstein, Phys. Rev. 110, 1958"]:
