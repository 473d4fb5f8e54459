Ndim_ := 4:
x1_ := x:  x2_ := z:  x3_ := u:  x4_ := v:
sig_ := 2:
g11_ := l^2/z^2:
g22_ := l^2/z^2:
g33_ := l^2*H(x,z,u)/z^2:
g34_ := -l^2/z^2:
region_ := [l > 0, z > 0]:
Info_ := "The Siklos wave with the profile H(x,z,u) in anti-de Sitter (AdS) spacetime with Lambda = -3/l^2, in Poincare coordinates. H = z^3 is Kaigorodov's solution.":
Ref_ := ["Siklos, in Galaxies, Axisymmetric Systems and Relativity, 1985",
         "Podolsky, Class. Quantum Grav. 15, 1998"]:
