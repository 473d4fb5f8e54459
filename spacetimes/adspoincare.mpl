Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := l^2/z^2:
g22_ := l^2/z^2:
g33_ := l^2/z^2:
g44_ := -l^2/z^2:
region_ := [l > 0, z > 0]:
Info_ := "Anti-de Sitter (AdS) spacetime with Lambda = -3/l^2, in Poincare coordinates. The boundary is z = 0.":
Ref_ := ["Griffiths and Podolsky, Exact Space-Times in Einstein's General Relativity, 2009"]:
