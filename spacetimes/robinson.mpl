Ndim_ := 4:
x1_ := r:  x2_ := x:  x3_ := y:  x4_ := u:
sig_ := 2:
proc()
    local K;
    global g14_, g22_, g33_, g44_;
    K := P(x,y,u)^2*(diff(ln(P(x,y,u)),x,x) + diff(ln(P(x,y,u)),y,y));
    g14_ := -1;
    g22_ := r^2/P(x,y,u)^2;
    g33_ := r^2/P(x,y,u)^2;
    g44_ := -(K - 2*r*diff(P(x,y,u),u)/P(x,y,u) - 2*m/r);
end():
region_ := [r > 0, P(x,y,u) > 0]:
Info_ := "The Robinson-Trautman expanding gravitational wave with mass parameter m and the function P(x,y,u), in the retarded time u. It is a vacuum when P obeys the Robinson-Trautman equation.":
Ref_ := ["Robinson and Trautman, Proc. R. Soc. A 265, 1962"]:
