Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := -2:
eta12_ := 1:  eta34_ := -1:
# The rows are the vectors l, n, m and mbar.
proc()
    local f;
    global b11_, b14_, b21_, b24_, b32_, b33_, b42_, b43_;
    f := 1 - 2*m/r;
    b11_ := 1;
    b14_ := 1/f;
    b21_ := -f/2;
    b24_ := 1/2;
    b32_ := 1/(sqrt(2)*r);
    b33_ := I/(sqrt(2)*r*sin(theta));
    b42_ := 1/(sqrt(2)*r);
    b43_ := -I/(sqrt(2)*r*sin(theta));
end():
region_ := [m > 0, r > 2*m, theta > 0, theta < Pi]:
Info_ := "The Schwarzschild black hole of mass m, as Kinnersley's Newman-Penrose null tetrad in curvature coordinates.":
Ref_ := ["Kinnersley, J. Math. Phys. 10, 1969",
         "Chandrasekhar, The Mathematical Theory of Black Holes, 1983"]:
