Ndim_ := 4:
x1_ := r:  x2_ := u:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local Sigma, Delta;
    global g11_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + u^2;
    Delta := r^2 - 2*m*r + a^2 + Q^2;
    g11_ := Sigma/Delta;
    g22_ := Sigma/(a^2 - u^2);
    g33_ := ((r^2 + a^2)^2 - Delta*(a^2 - u^2))*(a^2 - u^2)/(a^2*Sigma);
    g34_ := -(2*m*r - Q^2)*(a^2 - u^2)/(a*Sigma);
    g44_ := -(Delta - a^2 + u^2)/Sigma;
end():
# The chart fails at a = 0, and its orientation turns over there, so the region has a > 0.
region_ := [m > 0, a > 0, r > 0, r^2 - 2*m*r + a^2 + Q^2 > 0, u^2 < a^2]:
Info_ := "The Kerr-Newman black hole of mass m, angular momentum m*a and electric charge Q, in rational Boyer-Lindquist coordinates with u = a*cos(theta).":
Ref_ := ["Newman, Couch, Chinnapared, Exton, Prakash and Torrence, J. Math. Phys. 6, 1965",
         "Carter, Commun. Math. Phys. 10, 1968"]:
