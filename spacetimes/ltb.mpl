Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
# The first two constraints are derivatives of the third, so R may grow or shrink.
g11_ := diff(R(r,t),r)^2/(1 + 2*E(r)):
g22_ := R(r,t)^2:
g33_ := R(r,t)^2*sin(theta)^2:
g44_ := -1:
constraint_ := [
    diff(R(r,t),t,t) = -m(r)/R(r,t)^2,
    diff(R(r,t),r,t) = diff(m(r)/R(r,t) + E(r), r)/diff(R(r,t),t),
    diff(R(r,t),t)^2 = 2*m(r)/R(r,t) + 2*E(r)]:
region_ := [R(r,t) > 0, diff(R(r,t),r) > 0, 1 + 2*E(r) > 0, theta > 0, theta < Pi]:
Info_ := "The Lemaitre-Tolman-Bondi (LTB) inhomogeneous dust cosmology or collapse, with areal radius R(r,t), mass m(r) and energy E(r), in comoving coordinates. The constraints are the evolution equation.":
Ref_ := ["Lemaitre, Ann. Soc. Sci. Bruxelles A 53, 1933",
         "Tolman, Proc. Natl. Acad. Sci. 20, 1934",
         "Bondi, Mon. Not. R. Astron. Soc. 107, 1947"]:
