Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := exp(2*gamma(rho,z) - 2*U(rho,z)):
g22_ := rho^2*exp(-2*U(rho,z)):
g33_ := exp(2*gamma(rho,z) - 2*U(rho,z)):
g44_ := -exp(2*U(rho,z)):
constraint_ := [
    diff(gamma(rho,z),rho) = rho*(diff(U(rho,z),rho)^2 - diff(U(rho,z),z)^2),
    diff(gamma(rho,z),z) = 2*rho*diff(U(rho,z),rho)*diff(U(rho,z),z),
    diff(U(rho,z),z,z) = -diff(U(rho,z),rho,rho) - diff(U(rho,z),rho)/rho]:
region_ := [rho > 0]:
Info_ := "Weyl's static axisymmetric ansatz with the potentials U(rho,z) and gamma(rho,z), in canonical coordinates. The constraints are the vacuum equations.":
Ref_ := ["Weyl, Ann. Phys. (Leipzig) 54, 1917"]:
