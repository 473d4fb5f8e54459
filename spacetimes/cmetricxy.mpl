Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local G, Omega;
    global g11_, g22_, g33_, g44_;
    G := xi -> (1 - xi^2)*(1 + 2*m*alpha*xi);
    Omega := alpha*(x - y);
    g11_ := 1/(G(x)*Omega^2);
    g22_ := -1/(G(y)*Omega^2);
    g33_ := G(x)/Omega^2;
    g44_ := G(y)/Omega^2;
end():
region_ := [m > 0, alpha > 0, x > -1, x < 1, y < -1, 1 + 2*m*alpha*y > 0, 1 + 2*m*alpha*x > 0]:
Info_ := "The C-metric: an accelerating black hole with mass parameter m and acceleration alpha, in the factorised x, y coordinates of Hong and Teo.":
Ref_ := ["Hong and Teo, Class. Quantum Grav. 20, 2003"]:
