Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := u:  x4_ := v:
sig_ := 2:
g11_ := 1:
g22_ := 1:
g33_ := A(u)*(x^2 - y^2) + 2*B(u)*x*y:
g34_ := -1:
region_ := []:
Info_ := "The vacuum plane gravitational wave with the plus and cross polarisations A(u) and B(u), in Brinkmann coordinates.":
Ref_ := ["Brinkmann, Math. Ann. 94, 1925",
         "Ehlers and Kundt, in Gravitation: An Introduction to Current Research, 1962"]:
