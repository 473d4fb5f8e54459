Ndim_ := 4:
x1_ := rho:  x2_ := phi:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local U, k;
    global g11_, g22_, g33_, g44_;
    U := -m/sqrt(rho^2 + z^2);
    k := -m^2*rho^2/(2*(rho^2 + z^2)^2);
    g11_ := exp(2*k - 2*U);
    g22_ := rho^2*exp(-2*U);
    g33_ := exp(2*k - 2*U);
    g44_ := -exp(2*U);
end():
region_ := [m > 0, rho > 0]:
Info_ := "The Chazy-Curzon static vacuum particle of mass m, in Weyl's cylindrical coordinates.":
Ref_ := ["Chazy, Bull. Soc. Math. France 52, 1924",
         "Curzon, Proc. London Math. Soc. 23, 1925"]:
