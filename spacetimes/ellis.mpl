Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1:
g22_ := r^2 + b^2:
g33_ := (r^2 + b^2)*sin(theta)^2:
g44_ := -1:
region_ := [b > 0, theta > 0, theta < Pi]:
Info_ := "The Ellis-Bronnikov wormhole of a phantom scalar field, with the throat radius b. The coordinate r is the proper distance from the throat.":
Ref_ := ["Ellis, J. Math. Phys. 14, 1973",
         "Bronnikov, Acta Phys. Pol. B 4, 1973"]:
