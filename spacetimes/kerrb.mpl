Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
eta11_ := 1:  eta22_ := 1:  eta33_ := 1:  eta44_ := -1:
# The basis index is down, so the future-pointing fourth vector has bd44_ < 0.
proc()
    local Sigma, Delta;
    global bd11_, bd22_, bd33_, bd34_, bd43_, bd44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    Delta := r^2 - 2*m*r + a^2;
    bd11_ := sqrt(Sigma)/sqrt(Delta);
    bd22_ := sqrt(Sigma);
    bd33_ := (r^2 + a^2)*sin(theta)/sqrt(Sigma);
    bd34_ := -a*sin(theta)/sqrt(Sigma);
    bd43_ := a*sin(theta)^2*sqrt(Delta)/sqrt(Sigma);
    bd44_ := -sqrt(Delta)/sqrt(Sigma);
end():
region_ := [m > 0, r > 0, r^2 - 2*m*r + a^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in Carter's orthonormal frame (basis) and Boyer-Lindquist coordinates.":
Ref_ := ["Carter, Commun. Math. Phys. 10, 1968",
         "Znajek, Mon. Not. R. Astron. Soc. 179, 1977"]:
