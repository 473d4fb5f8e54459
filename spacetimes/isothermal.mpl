Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := (1 + 6*w + w^2)/(1 + w)^2:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -r^(4*w/(1 + w)):
region_ := [w >= 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The singular isothermal star: a static self-similar perfect fluid with p = w*rho, in curvature coordinates.":
Ref_ := ["Tolman, Phys. Rev. 55, 1939",
         "Misner and Zapolsky, Phys. Rev. Lett. 12, 1964"]:
