Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := t*exp(P(z,t)):
g12_ := t*exp(P(z,t))*Q(z,t):
g22_ := t*(exp(P(z,t))*Q(z,t)^2 + exp(-P(z,t))):
g33_ := exp(lambda(z,t)/2)/sqrt(t):
g44_ := -exp(lambda(z,t)/2)/sqrt(t):
constraint_ := [
    diff(lambda(z,t),t) = t*(diff(P(z,t),t)^2 + diff(P(z,t),z)^2
        + exp(2*P(z,t))*(diff(Q(z,t),t)^2 + diff(Q(z,t),z)^2)),
    diff(lambda(z,t),z) = 2*t*(diff(P(z,t),t)*diff(P(z,t),z)
        + exp(2*P(z,t))*diff(Q(z,t),t)*diff(Q(z,t),z)),
    diff(P(z,t),t,t) = diff(P(z,t),z,z) - diff(P(z,t),t)/t
        + exp(2*P(z,t))*(diff(Q(z,t),t)^2 - diff(Q(z,t),z)^2),
    diff(Q(z,t),t,t) = diff(Q(z,t),z,z) - diff(Q(z,t),t)/t
        - 2*(diff(P(z,t),t)*diff(Q(z,t),t) - diff(P(z,t),z)*diff(Q(z,t),z))]:
region_ := [t > 0]:
Info_ := "The Gowdy vacuum cosmology on a three-torus, with the wave amplitudes P(z,t) and Q(z,t), in areal time. The constraints are the field equations.":
Ref_ := ["Gowdy, Ann. Phys. (N.Y.) 83, 1974",
         "Ringstrom, Living Rev. Relativ. 13, 2010"]:
