Ndim_ := 4:
x1_ := r:  x2_ := theta:  x3_ := phi:  x4_ := t:
sig_ := 2:
g11_ := Q^2/r^2:
g22_ := Q^2:
g33_ := Q^2*sin(theta)^2:
g44_ := -Q^2/r^2:
# The sphere has the radius Q. The opposite charge gives the same metric.
region_ := [Q > 0, r > 0, theta > 0, theta < Pi]:
Info_ := "The Bertotti-Robinson universe AdS2 x S2, a uniform electric field and the throat of an extremal black hole of charge Q, in conformally flat coordinates.":
Ref_ := ["Bertotti, Phys. Rev. 116, 1959",
         "Robinson, Bull. Acad. Polon. Sci. 7, 1959"]:
