Ndim_ := 4:
x1_ := x:  x2_ := y:  x3_ := z:  x4_ := t:
sig_ := 2:
g11_ := exp(2*t/l):
g22_ := exp(2*t/l):
g33_ := exp(2*t/l):
g44_ := -1:
region_ := [l > 0]:
Info_ := "The de Sitter (dS) cosmology with Lambda = 3/l^2, in the flat expanding slicing of inflation. The Hubble rate is 1/l.":
Ref_ := ["de Sitter, Mon. Not. R. Astron. Soc. 78, 1917",
         "Hawking and Ellis, The Large Scale Structure of Space-Time, 1973"]:
