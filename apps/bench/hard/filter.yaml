# A saddle point: Stokes flow over a step, through a thin porous screen that moves and may leave a gap.
mesh: { builtin: step }
parameters: { drag: { range: [10, 1e6], scale: log }, place: [1.5, 6], height: [0.4, 1.1] }
fields:
  v: { degree: 2, components: 2 }
  p: { degree: 1 }
define:
  screen: abs(x - place) < 0.06 && y < height
equations:
  v: { flux: p * I - grad(v), source: -drag * screen * v }
  p: { source: div(v) }
boundary:
  inlet: { v: { value: ["16 * (y - 0.5) * (1 - y)", 0] } }
  wall: { v: { value: [0, 0] } }
outputs:
  pressure: { integrate: 2 * p, over: inlet }
  filtered: { integrate: "screen * v[0] / 0.12" }
