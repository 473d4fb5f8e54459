Ndim_ := 5:
x1_ := x:  x2_ := y:  x3_ := w:  x4_ := z:  x5_ := t:
sig_ := 3:
g11_ := l^2/z^2:
g22_ := l^2/z^2:
g33_ := l^2/z^2:
g44_ := l^2/(z^2*(1 - z^4/z0^4)):
g55_ := -l^2*(1 - z^4/z0^4)/z^2:
region_ := [l > 0, z > 0, z < z0]:
Info_ := "The planar anti-de Sitter (AdS5) black brane of holography in five dimensions, with Lambda = -6/l^2, in Poincare coordinates. The boundary is z = 0 and the horizon z = z0.":
Ref_ := ["Witten, Adv. Theor. Math. Phys. 2, 1998"]:
