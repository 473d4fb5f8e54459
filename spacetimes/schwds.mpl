Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := 1 - 2*m/r - Lambda*r^2/3;
    g11_ := 1/f;
    g22_ := r^2;
    g33_ := r^2*sin(theta)^2;
    g44_ := -f;
end():
region_ := [m > 0, r > 0, 1 - 2*m/r - Lambda*r^2/3 > 0, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild-de Sitter (Kottler) black hole of mass m, in static coordinates. The cosmological constant Lambda has either sign.":
Ref_ := ["Kottler, Ann. Phys. (Leipzig) 56, 1918"]:
