Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := u:  x4_ := v:
sig_ := -2:
eta12_ := 1:  eta34_ := -1:
# The rows are the vectors l, n, m and mbar.
b14_ := 1:
b23_ := 1:
b24_ := H(x,y,u)/2:
b31_ := 1/sqrt(2):
b32_ := I/sqrt(2):
b41_ := 1/sqrt(2):
b42_ := -I/sqrt(2):
region_ := []:
Info_ := "The pp-wave with the profile H(x,y,u), as a Newman-Penrose null tetrad in Brinkmann coordinates, with l along the rays.":
Ref_ := ["Brinkmann, Math. Ann. 94, 1925",
         "Ehlers and Kundt, in Gravitation: An Introduction to Current Research, 1962"]:
