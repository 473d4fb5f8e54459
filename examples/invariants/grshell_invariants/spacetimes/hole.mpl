Info_ := "Schwarzschild in ingoing Eddington-Finkelstein coordinates":
Ndim_ := 4:
x1_ := v: x2_ := r: x3_ := theta: x4_ := phi:
g11_ := -(1 - 2*m/r):
g12_ := 1:
g33_ := r^2:
g44_ := r^2*sin(theta)^2:
