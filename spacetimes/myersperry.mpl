Ndim_ := 5:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := psi:  x5_ := t:
sig_ := 3:
proc()
    local Sigma;
    global g11_, g22_, g33_, g34_, g35_, g44_, g45_, g55_;
    Sigma := r^2 + a^2*cos(theta)^2 + b^2*sin(theta)^2;
    g11_ := r^2*Sigma/((r^2 + a^2)*(r^2 + b^2) - mu*r^2);
    g22_ := Sigma;
    g33_ := (r^2 + a^2 + mu*a^2*sin(theta)^2/Sigma)*sin(theta)^2;
    g34_ := mu*a*b*sin(theta)^2*cos(theta)^2/Sigma;
    g35_ := -mu*a*sin(theta)^2/Sigma;
    g44_ := (r^2 + b^2 + mu*b^2*cos(theta)^2/Sigma)*cos(theta)^2;
    g45_ := -mu*b*cos(theta)^2/Sigma;
    g55_ := mu/Sigma - 1;
end():
region_ := [mu > 0, r > 0, (r^2 + a^2)*(r^2 + b^2) - mu*r^2 > 0, theta > 0, theta < Pi/2]:
Info_ := "The Myers-Perry rotating black hole in five dimensions, with the spins a along phi and b along psi, in Boyer-Lindquist coordinates. Its mass is 3*Pi*mu/8.":
Ref_ := ["Myers and Perry, Ann. Phys. (N.Y.) 172, 1986"]:
