Ndim_ := 2:
x1_ := theta:  x2_ := phi:
sig_ := 2:
g11_ := a^2:
g22_ := a^2*sin(theta)^2:
region_ := [a > 0, theta > 0, theta < Pi]:
Info_ := "The round two-sphere of radius a, in polar angles.":
Ref_ := ["Misner, Thorne and Wheeler, Gravitation, 1973"]:
