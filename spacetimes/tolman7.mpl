Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
proc()
    local f;
    global g11_, g22_, g33_, g44_;
    f := 1 - r^2/R^2 + 4*r^4/A^4;
    g11_ := 1/f;
    g22_ := r^2;
    g33_ := r^2*sin(theta)^2;
    g44_ := -B^2*sin(ln((sqrt(f) + 2*r^2/A^2 - A^2/(4*R^2))/C)/2)^2;
end():
# The last two inequalities keep the lapse real and nonzero.
region_ := [
    A > 0, B > 0, R > 0, r > 0, 1 - r^2/R^2 + 4*r^4/A^4 > 0, theta > 0, theta < Pi,
    (sqrt(1 - r^2/R^2 + 4*r^4/A^4) + 2*r^2/A^2 - A^2/(4*R^2))/C > 0,
    sin(ln((sqrt(1 - r^2/R^2 + 4*r^4/A^4) + 2*r^2/A^2 - A^2/(4*R^2))/C)/2) > 0]:
Info_ := "The Tolman VII static perfect fluid star, whose density is quadratic in r, with the constants A, B, C and R, in curvature coordinates.":
Ref_ := ["Tolman, Phys. Rev. 55, 1939"]:
