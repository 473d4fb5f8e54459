Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := U(x,y,z)^2:
g22_ := U(x,y,z)^2:
g33_ := U(x,y,z)^2:
g44_ := -1/U(x,y,z)^2:
constraint_ := [diff(U(x,y,z),z,z) = -diff(U(x,y,z),x,x) - diff(U(x,y,z),y,y)]:
region_ := [U(x,y,z) > 0]:
Info_ := "The Majumdar-Papapetrou solution for many extremal charged black holes, in Cartesian coordinates. The constraint makes U(x,y,z) harmonic.":
Ref_ := ["Majumdar, Phys. Rev. 72, 1947",
         "Papapetrou, Proc. R. Irish Acad. A 51, 1947",
         "Hartle and Hawking, Commun. Math. Phys. 26, 1972"]:
