Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - b(r)/r):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -exp(2*Phi(r)):
region_ := [r > 0, r > b(r), theta > 0, theta < Pi]:
Info_ := "The Morris-Thorne traversable wormhole with the shape function b(r) and redshift function Phi(r), in curvature coordinates.":
Ref_ := ["Morris and Thorne, Am. J. Phys. 56, 1988"]:
