Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local L;
    global g11_, g22_, g33_, g44_;
    L := 1 + B^2*rho^2/4;
    g11_ := L^2;
    g22_ := rho^2/L^2;
    g33_ := L^2;
    g44_ := -L^2;
end():
region_ := [rho > 0]:
Info_ := "The Bonnor-Melvin magnetic universe with the field B on its axis, in cylindrical coordinates.":
Ref_ := ["Bonnor, Proc. Phys. Soc. A 67, 1954",
         "Melvin, Phys. Lett. 8, 1964"]:
