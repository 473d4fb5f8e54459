Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := 1:
g14_ := -v(t)*f(x,y,z,t):
g22_ := 1:
g33_ := 1:
g44_ := v(t)^2*f(x,y,z,t)^2 - 1:
region_ := []:
Info_ := "The Alcubierre warp drive along x, with the speed v(t) and the bubble's shape f(x,y,z,t), in Cartesian coordinates.":
Ref_ := ["Alcubierre, Class. Quantum Grav. 11, 1994"]:
