Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
# A flat metric plus H*(dt + dr - a*sin(theta)^2*dphi)^2.
proc()
    local Sigma, H;
    global g11_, g13_, g14_, g22_, g33_, g34_, g44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    H := 2*m*r/Sigma;
    g11_ := 1 + H;
    g13_ := -(1 + H)*a*sin(theta)^2;
    g14_ := H;
    g22_ := Sigma;
    g33_ := (r^2 + a^2 + H*a^2*sin(theta)^2)*sin(theta)^2;
    g34_ := -H*a*sin(theta)^2;
    g44_ := H - 1;
end():
region_ := [m > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, in ingoing spheroidal Kerr-Schild coordinates, which penetrate the horizon.":
Ref_ := ["Kerr, Phys. Rev. Lett. 11, 1963",
         "Kerr and Schild, Proc. Symp. Appl. Math. 17, 1965"]:
