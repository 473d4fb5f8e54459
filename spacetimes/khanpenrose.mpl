Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := u:  x4_ := v:
sig_ := 2:
proc()
    local U, V, w;
    global g11_, g22_, g34_;
    U := sqrt(1 - u^2);
    V := sqrt(1 - v^2);
    w := u*V + v*U;
    g11_ := (1 - u^2 - v^2)*(1 - w)/(1 + w);
    g22_ := (1 - u^2 - v^2)*(1 + w)/(1 - w);
    g34_ := -(1 - u^2 - v^2)^(3/2)/(U*V*(u*v + U*V)^2);
end():
region_ := [u >= 0, v >= 0, u^2 + v^2 < 1]:
Info_ := "The Khan-Penrose vacuum after two impulsive plane gravitational waves collide, in double null coordinates with u, v >= 0. The singularity is u^2 + v^2 = 1.":
Ref_ := ["Khan and Penrose, Nature 229, 1971"]:
