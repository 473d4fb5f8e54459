Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
proc()
    local p1, p2, p3;
    global g11_, g22_, g33_, g44_;
    p1 := -u/(1 + u + u^2);
    p2 := (1 + u)/(1 + u + u^2);
    p3 := u*(1 + u)/(1 + u + u^2);
    g11_ := t^(2*p1);
    g22_ := t^(2*p2);
    g33_ := t^(2*p3);
    g44_ := -1;
end():
region_ := [t > 0]:
Info_ := "Kasner's vacuum cosmology of Bianchi type I. The exponents are -u, 1 + u and u*(1 + u), each over 1 + u + u^2, with the Lifshitz-Khalatnikov parameter u.":
Ref_ := ["Kasner, Am. J. Math. 43, 1921",
         "Lifshitz and Khalatnikov, Adv. Phys. 12, 1963"]:
