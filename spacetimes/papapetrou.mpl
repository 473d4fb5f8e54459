Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := exp(2*gamma(rho,z) - 2*U(rho,z)):
g22_ := rho^2*exp(-2*U(rho,z)) - omega(rho,z)^2*exp(2*U(rho,z)):
g24_ := omega(rho,z)*exp(2*U(rho,z)):
g33_ := exp(2*gamma(rho,z) - 2*U(rho,z)):
g44_ := -exp(2*U(rho,z)):
constraint_ := [
    diff(gamma(rho,z),rho) = rho*(diff(U(rho,z),rho)^2 - diff(U(rho,z),z)^2)
        - exp(4*U(rho,z))*(diff(omega(rho,z),rho)^2 - diff(omega(rho,z),z)^2)/(4*rho),
    diff(gamma(rho,z),z) = 2*rho*diff(U(rho,z),rho)*diff(U(rho,z),z)
        - exp(4*U(rho,z))*diff(omega(rho,z),rho)*diff(omega(rho,z),z)/(2*rho),
    diff(U(rho,z),z,z) = -diff(U(rho,z),rho,rho) - diff(U(rho,z),rho)/rho
        - exp(4*U(rho,z))*(diff(omega(rho,z),rho)^2 + diff(omega(rho,z),z)^2)/(2*rho^2),
    diff(omega(rho,z),z,z) = -diff(omega(rho,z),rho,rho) + diff(omega(rho,z),rho)/rho
        - 4*(diff(U(rho,z),rho)*diff(omega(rho,z),rho) + diff(U(rho,z),z)*diff(omega(rho,z),z))]:
region_ := [rho > 0]:
Info_ := "The Weyl-Lewis-Papapetrou stationary axisymmetric ansatz with U(rho,z), gamma(rho,z) and the rotation omega(rho,z), in canonical coordinates. The constraints are the vacuum equations.":
Ref_ := ["Lewis, Proc. R. Soc. A 136, 1932",
         "Papapetrou, Ann. Phys. (Leipzig) 12, 1953",
         "Ernst, Phys. Rev. 167, 1968"]:
