# A thin rib, up to a thousand times as stiff as the bracket, at any place and angle. Unstructured, curved cells.
mesh: { builtin: bracket }
parameters:
  { stiffness: { range: [2, 1000], scale: log }, cx: [0.04, 0.16], cy: [-0.02, 0.02], angle: [-1, 1] }
fields: { u: { degree: 3, components: 2 } }
define:
  along: (x - cx) * cos(angle) + (y - cy) * sin(angle)
  across: (y - cy) * cos(angle) - (x - cx) * sin(angle)
  E: "abs(across) < 0.0012 && abs(along) < 0.025 ? 3e9 * stiffness : 3e9"
  stress: E / 0.91 * (0.7 * sym(grad(u)) + 0.3 * div(u) * I)
equations:
  u: { flux: -stress }
boundary:
  clamp: { u: { value: [0, 0] } }
  pin: { u: { flux: [0, 1e5] } }
outputs:
  deflection: { value: "-u[1]", at: [0.23, 0] }
