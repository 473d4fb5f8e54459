Ndim_ := 4:
x1_ := chi:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := a^2:
g22_ := a^2*sin(chi)^2:
g33_ := a^2*sin(chi)^2*sin(theta)^2:
g44_ := -1:
region_ := [a > 0, chi > 0, chi < Pi, theta > 0, theta < Pi]:
Info_ := "The Einstein static universe of radius a, a cosmology with dust and Lambda = 1/a^2, in hyperspherical coordinates.":
Ref_ := ["Einstein, Sitzungsber. Preuss. Akad. Wiss., 1917"]:
