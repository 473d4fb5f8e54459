Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := 1 - 2*m/r + Q^2/r^2;
    g11_ := 1/f;
    g22_ := r^2;
    g33_ := r^2*sin(theta)^2;
    g44_ := -f;
end():
region_ := [m > 0, r > 0, 1 - 2*m/r + Q^2/r^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Reissner-Nordstrom black hole of mass m and electric charge Q, in curvature coordinates.":
Ref_ := ["Reissner, Ann. Phys. (Leipzig) 50, 1916",
         "Nordstrom, Proc. Kon. Ned. Akad. Wet. 20, 1918"]:
