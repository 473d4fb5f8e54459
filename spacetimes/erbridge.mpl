Ndim_ := 4:
x1_ := u:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 4*(u^2 + 2*m):
g22_ := (u^2 + 2*m)^2:
g33_ := (u^2 + 2*m)^2*sin(theta)^2:
g44_ := -u^2/(u^2 + 2*m):
# The metric is degenerate at u = 0, so the region is one sheet.
region_ := [m > 0, u > 0, theta > 0, theta < Pi]:
Info_ := "The Einstein-Rosen bridge: the Schwarzschild wormhole of mass m, with the areal radius 2*m + u^2.":
Ref_ := ["Einstein and Rosen, Phys. Rev. 48, 1935"]:
