Ndim_ := 5:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := z:  x5_ := t:
sig_ := 3:
g11_ := 1/(1 - 2*m/r):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := 1:
g55_ := -(1 - 2*m/r):
region_ := [m > 0, r > 2*m, theta > 0, theta < Pi]:
Info_ := "The uniform black string in five dimensions: Schwarzschild with the mass parameter m, times a line z.":
Ref_ := ["Gregory and Laflamme, Phys. Rev. Lett. 70, 1993"]:
