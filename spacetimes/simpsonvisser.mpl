Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := 1 - 2*m/sqrt(r^2 + a^2);
    g11_ := 1/f;
    g22_ := r^2 + a^2;
    g33_ := (r^2 + a^2)*sin(theta)^2;
    g44_ := -f;
end():
region_ := [m >= 0, a >= 0, sqrt(r^2 + a^2) > 2*m, theta > 0, theta < Pi]:
Info_ := "The Simpson-Visser black bounce of mass m, with a throat of radius a at r = 0. It is a regular black hole for a < 2*m and a traversable wormhole for a > 2*m.":
Ref_ := ["Simpson and Visser, J. Cosmol. Astropart. Phys., 2019"]:
