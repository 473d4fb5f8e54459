Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := exp(2*gamma(rho,t) - 2*psi(rho,t)):
g22_ := rho^2*exp(-2*psi(rho,t)):
g33_ := exp(2*psi(rho,t)):
g44_ := -exp(2*gamma(rho,t) - 2*psi(rho,t)):
constraint_ := [
    diff(gamma(rho,t),rho) = rho*(diff(psi(rho,t),rho)^2 + diff(psi(rho,t),t)^2),
    diff(gamma(rho,t),t) = 2*rho*diff(psi(rho,t),rho)*diff(psi(rho,t),t),
    diff(psi(rho,t),t,t) = diff(psi(rho,t),rho,rho) + diff(psi(rho,t),rho)/rho]:
region_ := [rho > 0]:
Info_ := "The Einstein-Rosen cylindrical gravitational wave with the amplitude psi(rho,t). The constraints are the vacuum equations.":
Ref_ := ["Einstein and Rosen, J. Franklin Inst. 223, 1937"]:
