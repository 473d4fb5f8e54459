Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - 2*m(r)/r):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -exp(2*Phi(r)):
constraint_ := [
    diff(Phi(r),r) = (m(r) + 4*Pi*r^3*p(r))/(r*(r - 2*m(r))),
    diff(p(r),r) = -(rho(r) + p(r))*(m(r) + 4*Pi*r^3*p(r))/(r*(r - 2*m(r))),
    diff(m(r),r) = 4*Pi*r^2*rho(r)]:
region_ := [r > 0, r > 2*m(r), theta > 0, theta < Pi]:
Info_ := "A static perfect fluid star with the mass m(r), potential Phi(r), density rho(r) and pressure p(r). The constraints are the Tolman-Oppenheimer-Volkoff (TOV) equations.":
Ref_ := ["Tolman, Phys. Rev. 55, 1939",
         "Oppenheimer and Volkoff, Phys. Rev. 55, 1939"]:
