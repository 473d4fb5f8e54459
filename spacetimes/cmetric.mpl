Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f, P, Omega;
    global g11_, g22_, g33_, g44_;
    f := (1 - alpha^2*r^2)*(1 - 2*m/r);
    P := 1 + 2*alpha*m*cos(theta);
    Omega := 1 + alpha*r*cos(theta);
    g11_ := 1/(f*Omega^2);
    g22_ := r^2/(P*Omega^2);
    g33_ := P*r^2*sin(theta)^2/Omega^2;
    g44_ := -f/Omega^2;
end():
region_ := [
    m > 0, r > 2*m, 1 - alpha^2*r^2 > 0, 1 + 2*alpha*m*cos(theta) > 0,
    1 + alpha*r*cos(theta) > 0, theta > 0, theta < Pi]:
Info_ := "The C-metric: an accelerating black hole with mass parameter m and acceleration alpha, in spherical coordinates.":
Ref_ := ["Kinnersley and Walker, Phys. Rev. D 2, 1970",
         "Griffiths, Krtous and Podolsky, Class. Quantum Grav. 23, 2006"]:
