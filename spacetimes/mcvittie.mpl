Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local mu;
    global g11_, g22_, g33_, g44_;
    mu := m/(2*a(t)*r);
    g11_ := a(t)^2*(1 + mu)^4;
    g22_ := a(t)^2*(1 + mu)^4*r^2;
    g33_ := a(t)^2*(1 + mu)^4*r^2*sin(theta)^2;
    g44_ := -((1 - mu)/(1 + mu))^2;
end():
region_ := [m > 0, a(t) > 0, r > 0, 2*a(t)*r > m, theta > 0, theta < Pi]:
Info_ := "McVittie's mass m in a flat expanding universe with the scale factor a(t), in isotropic coordinates. The source is a perfect fluid.":
Ref_ := ["McVittie, Mon. Not. R. Astron. Soc. 93, 1933"]:
