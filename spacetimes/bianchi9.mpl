Ndim_ := 4:
x1_ := theta:  x2_ := phi:  x3_ := psi:  x4_ := t:
sig_ := 2:
eta11_ := 1:  eta22_ := 1:  eta33_ := 1:  eta44_ := -1:
# The basis index is down, so the future-pointing fourth vector has bd44_ < 0.
bd11_ := a(t)*cos(psi):
bd12_ := a(t)*sin(psi)*sin(theta):
bd21_ := b(t)*sin(psi):
bd22_ := -b(t)*cos(psi)*sin(theta):
bd32_ := c(t)*cos(theta):
bd33_ := c(t):
bd44_ := -1:
region_ := [a(t) > 0, b(t) > 0, c(t) > 0, theta > 0, theta < Pi]:
Info_ := "The diagonal Bianchi type IX (Mixmaster) cosmology with the scale factors a(t), b(t) and c(t), as an orthonormal frame (basis) in Euler angles.":
Ref_ := ["Misner, Phys. Rev. Lett. 22, 1969",
         "Belinskii, Khalatnikov and Lifshitz, Adv. Phys. 19, 1970"]:
