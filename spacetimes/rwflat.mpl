Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := a(t)^2:
g22_ := a(t)^2:
g33_ := a(t)^2:
g44_ := -1:
region_ := [a(t) > 0]:
Info_ := "The Friedmann-Lemaitre-Robertson-Walker (FLRW, FRW) cosmology with flat space and the scale factor a(t), in Cartesian comoving coordinates.":
Ref_ := ["Friedmann, Z. Phys. 10, 1922",
         "Robertson, Astrophys. J. 82, 1935",
         "Walker, Proc. London Math. Soc. 42, 1937"]:
