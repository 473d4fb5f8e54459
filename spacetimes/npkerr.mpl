Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := -2:
eta12_ := 1:  eta34_ := -1:
# The rows are the vectors l, n, m and mbar.
proc()
    local Sigma, Delta, w, wbar;
    global b11_, b13_, b14_, b21_, b23_, b24_, b32_, b33_, b34_, b42_, b43_, b44_;
    Sigma := r^2 + a^2*cos(theta)^2;
    Delta := r^2 - 2*m*r + a^2;
    w := 1/(sqrt(2)*(r + I*a*cos(theta)));
    wbar := 1/(sqrt(2)*(r - I*a*cos(theta)));
    b11_ := 1;
    b13_ := a/Delta;
    b14_ := (r^2 + a^2)/Delta;
    b21_ := -Delta/(2*Sigma);
    b23_ := a/(2*Sigma);
    b24_ := (r^2 + a^2)/(2*Sigma);
    b32_ := w;
    b33_ := I*w/sin(theta);
    b34_ := I*a*sin(theta)*w;
    b42_ := wbar;
    b43_ := -I*wbar/sin(theta);
    b44_ := -I*a*sin(theta)*wbar;
end():
region_ := [m > 0, r > 0, r^2 - 2*m*r + a^2 > 0, theta > 0, theta < Pi]:
Info_ := "The Kerr black hole of mass m and angular momentum m*a, as Kinnersley's Newman-Penrose null tetrad in Boyer-Lindquist coordinates.":
Ref_ := ["Kinnersley, J. Math. Phys. 10, 1969",
         "Teukolsky, Astrophys. J. 185, 1973"]:
