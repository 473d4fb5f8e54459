Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := rho^(4*sigma*(2*sigma - 1)):
g22_ := rho^(2 - 4*sigma):
g33_ := rho^(4*sigma*(2*sigma - 1)):
g44_ := -rho^(4*sigma):
region_ := [rho > 0]:
Info_ := "Levi-Civita's static cylindrical vacuum, the field of a line with the mass sigma per unit length, in Weyl's coordinates.":
Ref_ := ["Levi-Civita, Rend. Accad. Lincei 28, 1919",
         "Griffiths and Podolsky, Exact Space-Times in Einstein's General Relativity, 2009"]:
