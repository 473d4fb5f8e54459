Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
# Minkowski plus H*(dt + lx*dx + ly*dy + lz*dz)^2, with r the Boyer-Lindquist radius.
proc()
    local w, r, H, lx, ly, lz;
    global g11_, g12_, g13_, g14_, g22_, g23_, g24_, g33_, g34_, g44_;
    w := x^2 + y^2 + z^2 - a^2;
    r := sqrt((w + sqrt(w^2 + 4*a^2*z^2))/2);
    H := 2*m*r^3/(r^4 + a^2*z^2);
    lx := (r*x + a*y)/(r^2 + a^2);
    ly := (r*y - a*x)/(r^2 + a^2);
    lz := z/r;
    g11_ := 1 + H*lx^2;
    g12_ := H*lx*ly;
    g13_ := H*lx*lz;
    g14_ := H*lx;
    g22_ := 1 + H*ly^2;
    g23_ := H*ly*lz;
    g24_ := H*ly;
    g33_ := 1 + H*lz^2;
    g34_ := H*lz;
    g44_ := -1 + H;
end():
region_ := [m > 0, x^2 + y^2 + z^2 - a^2 + sqrt((x^2 + y^2 + z^2 - a^2)^2 + 4*a^2*z^2) > 0]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in ingoing Cartesian Kerr-Schild coordinates, spinning about z.":
Ref_ := ["Kerr, Phys. Rev. Lett. 11, 1963",
         "Kerr and Schild, Proc. Symp. Appl. Math. 17, 1965"]:
