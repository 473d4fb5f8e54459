Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := (1 + 2*r^2/A^2)/((1 - r^2/R^2)*(1 + r^2/A^2)):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -B^2*(1 + r^2/A^2):
region_ := [A > 0, B > 0, r > 0, r < R, theta > 0, theta < Pi]:
Info_ := "The Tolman IV static perfect fluid star with the constants A, B and R, in curvature coordinates.":
Ref_ := ["Tolman, Phys. Rev. 55, 1939"]:
