Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local p1, p2, p3, A, w;
    global g11_, g12_, g22_, g33_, g44_;
    p1 := -u/(1 + u + u^2);
    p2 := (1 + u)/(1 + u + u^2);
    p3 := u*(1 + u)/(1 + u + u^2);
    A := 1 + b^2*t^(4*p1);
    w := 4*p1*b*z;
    g11_ := t^(2*p1)/A;
    g12_ := w*t^(2*p1)/A;
    g22_ := A*t^(2*p2) + w^2*t^(2*p1)/A;
    g33_ := A*t^(2*p3);
    g44_ := -A;
end():
region_ := [t > 0]:
Info_ := "Taub's vacuum cosmology of Bianchi type II, a bounce between two Kasner epochs. It is Kasner with the parameter u for b = 0.":
Ref_ := ["Taub, Ann. Math. 53, 1951",
         "Wainwright and Ellis, Dynamical Systems in Cosmology, 1997"]:
