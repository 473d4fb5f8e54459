Ndim_ := 4:
x1_ := theta:  x2_ := phi:  x3_ := u:  x4_ := v:
sig_ := 2:
proc()
    local r;
    global g11_, g22_, g34_;
    r := 2*m*(1 + LambertW(-u*v/exp(1)));
    g11_ := r^2;
    g22_ := r^2*sin(theta)^2;
    g34_ := -16*m^3*exp(-r/(2*m))/r;
end():
# The two inequalities in LambertW follow from u*v < 1.
region_ := [
    m > 0, u*v < 1, 1 + LambertW(-u*v/exp(1)) > 0, u*v*LambertW(-u*v/exp(1)) <= 0,
    theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in null Kruskal-Szekeres coordinates with the areal radius given by the Lambert W function. The horizons are u*v = 0.":
Ref_ := ["Kruskal, Phys. Rev. 119, 1960",
         "Szekeres, Publ. Math. Debrecen 7, 1960"]:
