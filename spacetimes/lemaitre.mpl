Ndim_ := 4:
x1_ := rho:  x2_ := theta:  x3_ := phi:  x4_ := tau:
sig_ := 2:
proc()
    local r;
    global g11_, g22_, g33_, g44_;
    r := (2*m)^(1/3)*(3*(rho - tau)/2)^(2/3);
    g11_ := 2*m/r;
    g22_ := r^2;
    g33_ := r^2*sin(theta)^2;
    g44_ := -1;
end():
region_ := [m > 0, rho > tau, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, in Lemaitre's freely falling coordinates. The singularity is rho = tau.":
Ref_ := ["Lemaitre, Ann. Soc. Sci. Bruxelles A 53, 1933",
         "Landau and Lifshitz, The Classical Theory of Fields, 1975"]:
