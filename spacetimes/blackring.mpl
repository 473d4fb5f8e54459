Ndim_ := 5:
x1_ := x:  x2_ := y:  x3_ := phi:  x4_ := psi:  x5_ := t:
sig_ := 3:
proc()
    local F, G, w;
    global g11_, g22_, g33_, g44_, g45_, g55_;
    F := xi -> 1 + lambda*xi;
    G := xi -> (1 - xi^2)*(1 + nu*xi);
    w := R*(1 + y)*sqrt(lambda*(lambda - nu)*(1 + lambda)/(1 - lambda));
    g11_ := R^2*F(x)/((x - y)^2*G(x));
    g22_ := -R^2*F(x)/((x - y)^2*G(y));
    g33_ := R^2*G(x)/(x - y)^2;
    g44_ := -w^2/(F(x)*F(y)) - R^2*F(x)*G(y)/((x - y)^2*F(y));
    g45_ := w/F(x);
    g55_ := -F(y)/F(x);
end():
region_ := [R > 0, nu > 0, lambda >= nu, lambda < 1, x > -1, x < 1, y < -1, 1 + nu*y > 0]:
Info_ := "The Emparan-Reall rotating black ring in five dimensions, with radius R and 0 < nu <= lambda < 1, in ring coordinates. It is in balance for lambda = 2*nu/(1 + nu^2).":
Ref_ := ["Emparan and Reall, Phys. Rev. Lett. 88, 2002",
         "Emparan and Reall, Class. Quantum Grav. 23, 2006"]:
