Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := v:
sig_ := 2:
proc()
    local Sigma;
    global g13_, g14_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    g13_ := -a*sin(theta)^2;
    g14_ := 1;
    g22_ := Sigma;
    g33_ := (r^2 + a^2 + 2*m*r*a^2*sin(theta)^2/Sigma)*sin(theta)^2;
    g34_ := -2*m*r*a*sin(theta)^2/Sigma;
    g44_ := -(1 - 2*m*r/Sigma);
end():
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in ingoing Kerr (Eddington-Finkelstein) coordinates with the advanced time v.":
Ref_ := ["Kerr, Phys. Rev. Lett. 11, 1963",
         "Misner, Thorne and Wheeler, Gravitation, 1973"]:
