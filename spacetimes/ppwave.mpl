Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := u:  x4_ := v:
sig_ := 2:
g11_ := 1:
g22_ := 1:
g33_ := H(x,y,u):
g34_ := -1:
region_ := []:
Info_ := "The pp-wave with the profile H(x,y,u), in Brinkmann coordinates. It is a vacuum gravitational wave when H is harmonic in x and y.":
Ref_ := ["Brinkmann, Math. Ann. 94, 1925",
         "Ehlers and Kundt, in Gravitation: An Introduction to Current Research, 1962"]:
