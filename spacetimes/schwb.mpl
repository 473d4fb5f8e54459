Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
eta11_ := 1:  eta22_ := 1:  eta33_ := 1:  eta44_ := -1:
# The basis index is down, so the future-pointing fourth vector has bd44_ < 0.
bd11_ := 1/sqrt(1 - 2*m/r):
bd22_ := r:
bd33_ := r*sin(theta):
bd44_ := -sqrt(1 - 2*m/r):
region_ := [m > 0, r > 2*m, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in the orthonormal frame (basis) of static observers.":
Ref_ := ["Misner, Thorne and Wheeler, Gravitation, 1973"]:
