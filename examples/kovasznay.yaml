# Kovasznay's exact flow behind a grid. The outputs are squared errors: raise `refine` and watch them fall.
mesh:
  box: { from: [-0.5, -0.5], to: [1, 1.5], cells: [6, 8], shape: quad }
  refine: 2
  patches: [3, 4]
parameters:
  Re: [10, 100]
fields:
  v: { degree: 2, components: 2 }
  p: { degree: 1, mean: 0 }
define:
  lambda: Re / 2 - sqrt(Re^2 / 4 + 4 * pi^2)
  exact_v:
    - 1 - exp(lambda * x) * cos(2 * pi * y)
    - lambda / (2 * pi) * exp(lambda * x) * sin(2 * pi * y)
  # (1 - exp(2 lambda x)) / 2, less its mean
  exact_p: (exp(2 * lambda) - exp(-lambda)) / (6 * lambda) - exp(2 * lambda * x) / 2
equations:
  v:
    flux: p * I - grad(v) / Re
    source: -dot(grad(v), v)
  p:
    source: div(v)
boundary:
  all: { v: { value: exact_v } }
outputs:
  velocity_error:
    integrate: dot(v - exact_v, v - exact_v)
  gradient_error:
    integrate: inner(grad(v - exact_v), grad(v - exact_v))
  pressure_error:
    integrate: (p - exact_p)^2
