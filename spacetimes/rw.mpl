Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := a(t)^2/(1 - k*r^2):
g22_ := a(t)^2*r^2:
g33_ := a(t)^2*r^2*sin(theta)^2:
g44_ := -1:
region_ := [a(t) > 0, r > 0, 1 - k*r^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Friedmann-Lemaitre-Robertson-Walker (FLRW, FRW) cosmology with the scale factor a(t) and spatial curvature k, in comoving coordinates and cosmic time.":
Ref_ := ["Friedmann, Z. Phys. 10, 1922",
         "Robertson, Astrophys. J. 82, 1935",
         "Walker, Proc. London Math. Soc. 42, 1937"]:
