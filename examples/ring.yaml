# Poisson's equation on a square with a square hole. With f = 1, step 14 of deal.II gives probe = 0.0334473.
mesh:
  file: ring.msh
  refine: 4
  patches: 8
parameters:
  f: [0.1, 10]
fields:
  u: { degree: 2 }
equations:
  u: { flux: -grad(u), source: f }
boundary:
  all: { u: { value: 0 } }
outputs:
  probe: { value: u, at: [0.75, 0.75] }
