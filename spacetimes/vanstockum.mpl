Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := exp(-a^2*rho^2):
g22_ := rho^2*(1 - a^2*rho^2):
g24_ := a*rho^2:
g33_ := exp(-a^2*rho^2):
g44_ := -1:
region_ := [rho > 0]:
Info_ := "The Lanczos-van Stockum cylinder of rigidly rotating dust with the vorticity a on its axis, in corotating coordinates. It has closed timelike curves where a*rho > 1.":
Ref_ := ["Lanczos, Z. Phys. 21, 1924",
         "van Stockum, Proc. R. Soc. Edinburgh 57, 1937"]:
