# A tilted insulating film with a pinhole, across a cube of tetrahedra.
mesh:
  box: { from: [0, 0, 0], to: [1, 1, 1], cells: [7, 7, 7], shape: tetrahedron }
parameters:
  { k_film: { range: [1e-5, 0.3], scale: log }, place: [0.3, 0.7], tilt: [-0.3, 0.3], hole: [0, 0.25] }
fields: { T: { degree: 2 } }
define:
  in_film: abs(x - place - tilt * (y - 0.5)) < 0.05 && norm([y - 0.4, z - 0.6]) > hole
  k: "in_film ? k_film : 1"
equations:
  T: { flux: -k * grad(T) }
boundary:
  left: { T: { value: 1 } }
  right: { T: { flux: 3 * T } }
outputs:
  leak: { integrate: 3 * T, over: right }
  corner: { value: T, at: [0.9, 0.9, 0.1] }
