Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g34_, g44_;
    f := (r^2 - 2*m*r - l^2)/(r^2 + l^2);
    g11_ := 1/f;
    g22_ := r^2 + l^2;
    g33_ := (r^2 + l^2)*sin(theta)^2 - 4*l^2*f*cos(theta)^2;
    g34_ := -2*l*f*cos(theta);
    g44_ := -f;
end():
region_ := [m >= 0, r > 0, r^2 - 2*m*r - l^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Taub-NUT vacuum with mass m and NUT parameter l. The Misner string lies on both halves of the axis.":
Ref_ := ["Taub, Ann. Math. 53, 1951",
         "Newman, Tamburino and Unti, J. Math. Phys. 4, 1963"]:
