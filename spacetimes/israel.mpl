Ndim_ := 4:
x1_ := theta:  x2_ := phi:  x3_ := u:  x4_ := w:
sig_ := 2:
proc()
    local r;
    global g11_, g22_, g33_, g34_;
    r := 2*m + u*w/(4*m);
    g11_ := r^2;
    g22_ := r^2*sin(theta)^2;
    g33_ := w^2/(2*m*r);
    g34_ := 1;
end():
region_ := [m > 0, 2*m + u*w/(4*m) > 0, theta > 0, theta < Pi]:
Info_ := "The maximally extended Schwarzschild black hole of mass m, in Israel's rational coordinates. The areal radius is 2*m + u*w/(4*m).":
Ref_ := ["Israel, Phys. Rev. 143, 1966"]:
