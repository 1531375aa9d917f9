# Flow in a square whose lid slides. At Re = 1000, Ghia, Ghia and Shin give u = -0.0608 at the centre.
mesh:
  box: { from: [0, 0], to: [1, 1], cells: [16, 16], shape: quad }
  refine: 4
  patches: [4, 4]
parameters:
  Re: [10, 1000]
fields:
  v: { degree: 2, components: 2 }
  p: { degree: 1, mean: 0 }
equations:
  v:
    flux: p * I - grad(v) / Re
    source: -dot(grad(v), v)
  p:
    source: div(v)
boundary:
  # The side walls come after the lid, so the top corners stand still and nothing leaks there.
  top: { v: { value: [1, 0] } }
  left: { v: { value: [0, 0] } }
  right: { v: { value: [0, 0] } }
  bottom: { v: { value: [0, 0] } }
outputs:
  u_centre: { value: "v[0]", at: [0.5, 0.5] }
  kinetic_energy: { integrate: "dot(v, v) / 2" }
