Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := u:  x4_ := v:
sig_ := 2:
g11_ := L(u)^2*exp(2*beta(u)):
g22_ := L(u)^2*exp(-2*beta(u)):
g34_ := -1/2:
constraint_ := [diff(L(u),u,u) = -diff(beta(u),u)^2*L(u)]:
region_ := [L(u) > 0]:
Info_ := "The linearly polarised plane gravitational wave with the amplitude beta(u) and background factor L(u), in Rosen coordinates. The constraint is the vacuum equation.":
Ref_ := ["Bondi, Pirani and Robinson, Proc. R. Soc. A 251, 1959",
         "Misner, Thorne and Wheeler, Gravitation, 1973"]:
