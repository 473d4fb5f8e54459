Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := (1 + m/(2*r))^4:
g22_ := (1 + m/(2*r))^4*r^2:
g33_ := (1 + m/(2*r))^4*r^2*sin(theta)^2:
g44_ := -((1 - m/(2*r))/(1 + m/(2*r)))^2:
region_ := [m > 0, r > m/2, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in isotropic coordinates. The horizon is r = m/2.":
Ref_ := ["Misner, Thorne and Wheeler, Gravitation, 1973"]:
