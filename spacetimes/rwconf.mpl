Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := eta:
sig_ := 2:
g11_ := a(eta)^2/(1 - k*r^2):
g22_ := a(eta)^2*r^2:
g33_ := a(eta)^2*r^2*sin(theta)^2:
g44_ := -a(eta)^2:
region_ := [a(eta) > 0, r > 0, 1 - k*r^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Friedmann-Lemaitre-Robertson-Walker (FLRW, FRW) cosmology with the scale factor a(eta) and spatial curvature k, in the conformal time eta.":
Ref_ := ["Friedmann, Z. Phys. 10, 1922",
         "Robertson, Astrophys. J. 82, 1935",
         "Walker, Proc. London Math. Soc. 42, 1937"]:
