Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1:
g14_ := sqrt(2*m/r):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m/r):
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in ingoing Painleve-Gullstrand coordinates. The slices are flat, and t is the proper time of fall from rest at infinity.":
Ref_ := ["Painleve, C. R. Acad. Sci. 173, 1921",
         "Gullstrand, Ark. Mat. Astron. Fys. 16, 1922"]:
