Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local Sigma, Delta;
    global g11_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    Delta := r^2 - 2*m*r + a^2 + Q^2;
    g11_ := Sigma/Delta;
    g22_ := Sigma;
    g33_ := ((r^2 + a^2)^2 - Delta*a^2*sin(theta)^2)*sin(theta)^2/Sigma;
    g34_ := -a*(2*m*r - Q^2)*sin(theta)^2/Sigma;
    g44_ := -(Delta - a^2*sin(theta)^2)/Sigma;
end():
region_ := [m > 0, r > 0, r^2 - 2*m*r + a^2 + Q^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr-Newman black hole of mass m, angular momentum m*a and electric charge Q, in Boyer-Lindquist coordinates.":
Ref_ := ["Newman, Couch, Chinnapared, Exton, Prakash and Torrence, J. Math. Phys. 6, 1965",
         "Misner, Thorne and Wheeler, Gravitation, 1973"]:
