Ndim_ := 4:
x1_ := r:  x2_ := x:  x3_ := y:  x4_ := t:
sig_ := 2:
# The first two constraints are derivatives of the third, so R may grow or shrink.
proc()
    local W;
    global g11_, g22_, g33_, g44_;
    W := ((x - P(r))^2 + (y - Q(r))^2 + S(r)^2)/(2*S(r));
    g11_ := (diff(R(r,t),r) - R(r,t)*diff(W,r)/W)^2/(1 + 2*E(r));
    g22_ := R(r,t)^2/W^2;
    g33_ := R(r,t)^2/W^2;
    g44_ := -1;
end():
constraint_ := [
    diff(R(r,t),t,t) = -m(r)/R(r,t)^2,
    diff(R(r,t),r,t) = diff(m(r)/R(r,t) + E(r), r)/diff(R(r,t),t),
    diff(R(r,t),t)^2 = 2*m(r)/R(r,t) + 2*E(r)]:
# The last inequality keeps the shells from crossing.
region_ := [
    R(r,t) > 0, S(r) > 0, 1 + 2*E(r) > 0,
    diff(R(r,t),r) > R(r,t)*diff(ln(((x - P(r))^2 + (y - Q(r))^2 + S(r)^2)/S(r)), r)]:
Info_ := "The quasi-spherical Szekeres dust cosmology, with R(r,t), m(r) and E(r) as in Lemaitre-Tolman-Bondi and the dipole functions S(r), P(r) and Q(r), in stereographic coordinates. The constraints are the evolution equation.":
Ref_ := ["Szekeres, Commun. Math. Phys. 41, 1975",
         "Plebanski and Krasinski, An Introduction to General Relativity and Cosmology, 2006"]:
