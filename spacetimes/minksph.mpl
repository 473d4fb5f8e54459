Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1:
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -1:
region_ := [r > 0, theta > 0, theta < Pi]:
Info_ := "Flat Minkowski spacetime in spherical polar coordinates.":
Ref_ := ["Misner, Thorne and Wheeler, Gravitation, 1973"]:
