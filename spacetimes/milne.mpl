Ndim_ := 4:
x1_ := chi:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := t^2:
g22_ := t^2*sinh(chi)^2:
g33_ := t^2*sinh(chi)^2*sin(theta)^2:
g44_ := -1:
region_ := [t > 0, chi > 0, theta > 0, theta < Pi]:
Info_ := "The Milne universe: flat spacetime as an empty open cosmology, in comoving coordinates.":
Ref_ := ["Griffiths and Podolsky, Exact Space-Times in Einstein's General Relativity, 2009"]:
