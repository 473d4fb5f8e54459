Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local Sigma, w;
    global g11_, g13_, g14_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    w := sqrt(2*m*r/(r^2 + a^2));
    g11_ := Sigma/(r^2 + a^2);
    g13_ := -w*a*sin(theta)^2;
    g14_ := w;
    g22_ := Sigma;
    g33_ := (r^2 + a^2 + 2*m*r*a^2*sin(theta)^2/Sigma)*sin(theta)^2;
    g34_ := -2*m*r*a*sin(theta)^2/Sigma;
    g44_ := -(1 - 2*m*r/Sigma);
end():
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in Doran's coordinates, the rotating form of Painleve-Gullstrand.":
Ref_ := ["Doran, Phys. Rev. D 61, 2000"]:
