Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := v:
sig_ := 2:
g14_ := 1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m(v)/r + Q(v)^2/r^2):
region_ := [m(v) >= 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Bonnor-Vaidya charged null dust: a black hole of mass m(v) and charge Q(v), in the advanced time v.":
Ref_ := ["Bonnor and Vaidya, Gen. Relativ. Gravit. 1, 1970"]:
