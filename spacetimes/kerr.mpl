Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
# No abbreviations: names that a metric file assigns stay in the session.
g11_ := (r^2 + a^2*cos(theta)^2)/(r^2 - 2*m*r + a^2):
g22_ := r^2 + a^2*cos(theta)^2:
g33_ := (r^2 + a^2 + 2*m*a^2*r*sin(theta)^2/(r^2 + a^2*cos(theta)^2))*sin(theta)^2:
g34_ := -2*m*a*r*sin(theta)^2/(r^2 + a^2*cos(theta)^2):
g44_ := 2*m*r/(r^2 + a^2*cos(theta)^2) - 1:
region_ := [m > 0, r > 0, r^2 - 2*m*r + a^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in Boyer-Lindquist coordinates.":
Ref_ := ["Kerr, Phys. Rev. Lett. 11, 1963",
         "Boyer and Lindquist, J. Math. Phys. 8, 1967"]:
