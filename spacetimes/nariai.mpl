Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - Lambda*r^2):
g22_ := 1/Lambda:
g33_ := sin(theta)^2/Lambda:
g44_ := -(1 - Lambda*r^2):
region_ := [Lambda > 0, 1 - Lambda*r^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Nariai cosmology dS2 x S2 with the cosmological constant Lambda, in static coordinates.":
Ref_ := ["Nariai, Sci. Rep. Tohoku Univ. 35, 1951",
         "Griffiths and Podolsky, Exact Space-Times in Einstein's General Relativity, 2009"]:
