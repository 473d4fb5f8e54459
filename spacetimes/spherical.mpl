Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := exp(lambda(r,t)):
g22_ := R(r,t)^2:
g33_ := R(r,t)^2*sin(theta)^2:
g44_ := -exp(2*Phi(r,t)):
region_ := [R(r,t) > 0, theta > 0, theta < Pi]:
Info_ := "The general diagonal spherically symmetric ansatz with Phi(r,t), lambda(r,t) and the areal radius R(r,t), as used for collapse in comoving coordinates.":
Ref_ := ["Misner and Sharp, Phys. Rev. 136, 1964"]:
