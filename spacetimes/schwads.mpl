Ndim_ := 4:
x1_ := r:  x2_ := x:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := k - 2*m/r + r^2/l^2;
    g11_ := 1/f;
    g22_ := r^2/(1 - k*x^2);
    g33_ := r^2*x^2;
    g44_ := -f;
end():
region_ := [l > 0, r > 0, k - 2*m/r + r^2/l^2 > 0, x > 0, 1 - k*x^2 > 0]:
Info_ := "The Schwarzschild-anti-de Sitter (AdS) black hole with mass parameter m and Lambda = -3/l^2. The horizon is spherical, planar or hyperbolic (topological) for k = 1, 0, -1.":
Ref_ := ["Birmingham, Class. Quantum Grav. 16, 1999"]:
