Ndim_ := 4:
x1_ := theta:  x2_ := phi:  x3_ := u:  x4_ := v:
sig_ := 2:
g11_ := r(u,v)^2:
g22_ := r(u,v)^2*sin(theta)^2:
g34_ := -Omega(u,v)^2/2:
region_ := [Omega(u,v) > 0, r(u,v) > 0, theta > 0, theta < Pi]:
Info_ := "The general spherically symmetric ansatz in double null coordinates, with the conformal factor Omega(u,v) and the areal radius r(u,v).":
Ref_ := ["Christodoulou, Commun. Pure Appl. Math. 44, 1991"]:
