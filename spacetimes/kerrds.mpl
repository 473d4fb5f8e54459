Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
# Xi makes the axis regular when phi has the period 2*Pi.
proc()
    local Sigma, Delta, P, Xi;
    global g11_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    Delta := (r^2 + a^2)*(1 - Lambda*r^2/3) - 2*m*r;
    P := 1 + Lambda*a^2*cos(theta)^2/3;
    Xi := 1 + Lambda*a^2/3;
    g11_ := Sigma/Delta;
    g22_ := Sigma/P;
    g33_ := (P*(r^2 + a^2)^2 - Delta*a^2*sin(theta)^2)*sin(theta)^2/(Xi^2*Sigma);
    g34_ := -a*(P*(r^2 + a^2) - Delta)*sin(theta)^2/(Xi^2*Sigma);
    g44_ := -(Delta - P*a^2*sin(theta)^2)/(Xi^2*Sigma);
end():
region_ := [
    m > 0, r > 0, (r^2 + a^2)*(1 - Lambda*r^2/3) - 2*m*r > 0, 1 + Lambda*a^2/3 > 0,
    1 + Lambda*a^2*cos(theta)^2/3 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr-de Sitter or Kerr-anti-de Sitter (AdS) black hole with mass parameter m, spin a and cosmological constant Lambda, in Boyer-Lindquist coordinates.":
Ref_ := ["Carter, Commun. Math. Phys. 10, 1968",
         "Carter, in Black Holes (Les Houches), 1973"]:
