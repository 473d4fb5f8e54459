Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := 1 - 2*m/(gamma*r);
    g11_ := f^(-gamma);
    g22_ := f^(1 - gamma)*r^2;
    g33_ := f^(1 - gamma)*r^2*sin(theta)^2;
    g44_ := -f^gamma;
end():
region_ := [m > 0, gamma > 0, gamma <= 1, r > 2*m/gamma, theta > 0, theta < Pi]:
Info_ := "The Fisher-Janis-Newman-Winicour naked singularity of mass m with a massless scalar field, 0 < gamma <= 1. It is Schwarzschild for gamma = 1.":
Ref_ := ["Fisher, Zh. Eksp. Teor. Fiz. 18, 1948",
         "Janis, Newman and Winicour, Phys. Rev. Lett. 20, 1968",
         "Wyman, Phys. Rev. D 24, 1981"]:
