Ndim_ := 4:
x1_ := theta:  x2_ := phi:  x3_ := u:  x4_ := v:
sig_ := 2:
# g34_ is -16*m^3*exp(-r/(2*m))/r. With the exponential eliminated, the derivatives of r are
# the only constraints that the curvature needs.
g11_ := r(u,v)^2:
g22_ := r(u,v)^2*sin(theta)^2:
g34_ := 8*m^2*(r(u,v) - 2*m)/(u*v*r(u,v)):
constraint_ := [
    diff(r(u,v),u) = 2*m*(r(u,v) - 2*m)/(u*r(u,v)),
    diff(r(u,v),v) = 2*m*(r(u,v) - 2*m)/(v*r(u,v))]:
region_ := [m > 0, r(u,v) > 0, u*v*(2*m - r(u,v)) >= 0, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in null Kruskal-Szekeres coordinates with u*v = (1 - r/(2*m))*exp(r/(2*m)). The constraints give the derivatives of r(u,v).":
Ref_ := ["Kruskal, Phys. Rev. 119, 1960",
         "Szekeres, Publ. Math. Debrecen 7, 1960"]:
