Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local r;
    global g11_, g12_, g13_, g14_, g22_, g23_, g24_, g33_, g34_, g44_;
    r := sqrt(x^2 + y^2 + z^2);
    g11_ := 1 + 2*m*x^2/r^3;
    g12_ := 2*m*x*y/r^3;
    g13_ := 2*m*x*z/r^3;
    g14_ := 2*m*x/r^2;
    g22_ := 1 + 2*m*y^2/r^3;
    g23_ := 2*m*y*z/r^3;
    g24_ := 2*m*y/r^2;
    g33_ := 1 + 2*m*z^2/r^3;
    g34_ := 2*m*z/r^2;
    g44_ := -1 + 2*m/r;
end():
region_ := [m > 0, x^2 + y^2 + z^2 > 0]:
Info_ := "The Schwarzschild black hole of mass m, in ingoing Cartesian Kerr-Schild coordinates.":
Ref_ := ["Eddington, Nature 113, 1924",
         "Stephani, Kramer, MacCallum, Hoenselaers and Herlt, Exact Solutions of Einstein's Field Equations, 2003"]:
