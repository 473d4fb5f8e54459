Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local Sigma, Delta, w;
    global g11_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + (l + a*cos(theta))^2;
    Delta := r^2 - 2*m*r + a^2 - l^2;
    w := a*sin(theta)^2 - 2*l*cos(theta);
    g11_ := Sigma/Delta;
    g22_ := Sigma;
    g33_ := ((r^2 + a^2 + l^2)^2*sin(theta)^2 - Delta*w^2)/Sigma;
    g34_ := (Delta*w - a*(r^2 + a^2 + l^2)*sin(theta)^2)/Sigma;
    g44_ := -(Delta - a^2*sin(theta)^2)/Sigma;
end():
region_ := [m >= 0, r > 0, r^2 - 2*m*r + a^2 - l^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr-Taub-NUT vacuum with mass m, spin a and NUT parameter l, in Boyer-Lindquist coordinates.":
Ref_ := ["Demianski and Newman, Bull. Acad. Polon. Sci. 14, 1966",
         "Miller, J. Math. Phys. 14, 1973"]:
