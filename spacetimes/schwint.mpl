Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := 1/(1 - 2*m*r^2/R^3):
g22_ := r^2:
g33_ := r^2*sin(theta)^2:
g44_ := -(3*sqrt(1 - 2*m/R) - sqrt(1 - 2*m*r^2/R^3))^2/4:
# Buchdahl's bound m/R < 4/9 keeps the lapse positive.
region_ := [
    m > 0, R > 9*m/4, r > 0, r <= R, 1 - 2*m*r^2/R^3 > 0,
    3*sqrt(1 - 2*m/R) > sqrt(1 - 2*m*r^2/R^3), theta > 0, theta < Pi]:
Info_ := "The interior Schwarzschild star: a perfect fluid of uniform density with mass m and radius R, in curvature coordinates.":
Ref_ := ["Schwarzschild, Sitzungsber. Preuss. Akad. Wiss., 1916",
         "Misner, Thorne and Wheeler, Gravitation, 1973"]:
