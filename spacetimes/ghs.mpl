Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - 2*m/r):
g22_ := r*(r - Q^2/m):
g33_ := r*(r - Q^2/m)*sin(theta)^2:
g44_ := -(1 - 2*m/r):
region_ := [m > 0, r > 2*m, r > Q^2/m, theta > 0, theta < Pi]:
Info_ := "The Gibbons-Maeda-Garfinkle-Horowitz-Strominger dilaton black hole of string theory, with mass m and magnetic charge Q, in the Einstein frame.":
Ref_ := ["Gibbons and Maeda, Nucl. Phys. B 298, 1988",
         "Garfinkle, Horowitz and Strominger, Phys. Rev. D 43, 1991"]:
