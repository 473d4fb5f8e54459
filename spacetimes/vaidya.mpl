Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := v:
sig_ := 2:
g14_ := 1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(1 - 2*m(v)/r):
region_ := [m(v) >= 0, r > 0, theta > 0, theta < Pi]:
Info_ := "Vaidya's ingoing null dust: an accreting black hole of mass m(v), in the advanced time v.":
Ref_ := ["Vaidya, Proc. Indian Acad. Sci. A 33, 1951",
         "Poisson, A Relativist's Toolkit, 2004"]:
