"""Finds a heater's power and place, and a wall's temperature, from five thermometers.

    cggl train heater.yaml -o heater.cggl
    cggl serve heater.cggl --tol 1e-4
    python3 calibrate.py http://127.0.0.1:4242
"""
import json
import sys
from urllib.error import HTTPError
from urllib.request import urlopen

import numpy as np
from scipy.optimize import least_squares

MEASURED = np.array([1.03301, 1.45037, 1.72349, 1.51561, 0.61398])


def ask(route, x, **more):
    body = json.dumps({"name": "heater", "input": [list(x)], **more})
    try:
        with urlopen(f"{sys.argv[1]}/{route}", body.encode()) as reply:
            return json.load(reply)["output"]
    except HTTPError as error:
        sys.exit(json.load(error)["error"]["message"])


def misfit(x):
    return ask("Evaluate", x)[0] - MEASURED


def jacobian(x):
    return [ask("Gradient", x, outWrt=0, inWrt=0, sens=list(row)) for row in np.eye(len(MEASURED))]


fit = least_squares(misfit, [20, 1, 1.5], jacobian, bounds=([10, 0.4, 0], [60, 1.6, 2]), xtol=1e-5)
print("power = {:.2f}, place = {:.3f}, wall = {:.3f}".format(*fit.x))
