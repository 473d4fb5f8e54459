Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := psi:
sig_ := 4:
proc()
    local f;
    global g11_, g22_, g33_, g34_, g44_;
    f := 1 - a^4/r^4;
    g11_ := 1/f;
    g22_ := r^2/4;
    g33_ := r^2*(sin(theta)^2 + f*cos(theta)^2)/4;
    g34_ := r^2*f*cos(theta)/4;
    g44_ := r^2*f/4;
end():
region_ := [a > 0, r > a, theta > 0, theta < Pi]:
Info_ := "The Eguchi-Hanson gravitational instanton, a Riemannian vacuum with a bolt at r = a, in Euler angles.":
Ref_ := ["Eguchi and Hanson, Phys. Lett. B 74, 1978"]:
