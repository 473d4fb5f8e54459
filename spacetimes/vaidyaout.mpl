Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := u:
sig_ := 2:
g14_ := -1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m(u)/r):
region_ := [m(u) >= 0, r > 0, theta > 0, theta < Pi]:
Info_ := "Vaidya's outgoing null dust: the exterior of a radiating star of mass m(u), in the retarded time u.":
Ref_ := ["Vaidya, Nature 171, 1953"]:
