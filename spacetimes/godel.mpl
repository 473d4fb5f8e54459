Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := a^2:
g22_ := -a^2*exp(2*x)/2:
g24_ := -a^2*exp(x):
g33_ := a^2:
g44_ := -a^2:
region_ := [a > 0]:
Info_ := "The Godel (Goedel) rotating cosmology with closed timelike curves: dust with 8*Pi*rho = 1/a^2 and Lambda = -1/(2*a^2), in Godel's coordinates.":
Ref_ := ["Godel, Rev. Mod. Phys. 21, 1949"]:
