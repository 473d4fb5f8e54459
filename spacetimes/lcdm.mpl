Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local a;
    global g11_, g22_, g33_, g44_;
    a := sinh(3*t/(2*l))^(2/3);
    g11_ := a^2;
    g22_ := a^2;
    g33_ := a^2;
    g44_ := -1;
end():
region_ := [l > 0, t > 0]:
Info_ := "The Lambda-CDM cosmology: flat FLRW with dust and Lambda = 3/l^2, in Cartesian comoving coordinates.":
Ref_ := ["Peebles, Principles of Physical Cosmology, 1993"]:
