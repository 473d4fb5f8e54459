Ndim_ := 4:
x1_ := chi:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := a(t)^2:
g22_ := a(t)^2*sin(chi)^2:
g33_ := a(t)^2*sin(chi)^2*sin(theta)^2:
g44_ := -1:
region_ := [a(t) > 0, chi > 0, chi < Pi, theta > 0, theta < Pi]:
Info_ := "The Friedmann-Lemaitre-Robertson-Walker (FLRW, FRW) cosmology with closed space of radius a(t), in hyperspherical comoving coordinates.":
Ref_ := ["Friedmann, Z. Phys. 10, 1922",
         "Robertson, Astrophys. J. 82, 1935",
         "Walker, Proc. London Math. Soc. 42, 1937"]:
