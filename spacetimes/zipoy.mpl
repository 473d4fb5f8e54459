Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f, h;
    global g11_, g22_, g33_, g44_;
    f := 1 - 2*m/r;
    h := f + m^2*sin(theta)^2/r^2;
    g11_ := f^(delta^2 - delta - 1)*h^(1 - delta^2);
    g22_ := r^2*f^(delta^2 - delta)*h^(1 - delta^2);
    g33_ := r^2*sin(theta)^2*f^(1 - delta);
    g44_ := -f^delta;
end():
region_ := [m > 0, r > 2*m, theta > 0, theta < Pi]:
Info_ := "The Zipoy-Voorhees (gamma) static vacuum with the deformation delta and the mass delta*m, in Erez-Rosen coordinates. It is Schwarzschild for delta = 1.":
Ref_ := ["Zipoy, J. Math. Phys. 7, 1966",
         "Voorhees, Phys. Rev. D 2, 1970"]:
