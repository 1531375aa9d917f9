"""Asks a server for five temperatures, and for the gradient of the third.

    cggl serve heater.yaml
    python3 client.py http://127.0.0.1:4242
"""
import json
import sys
from urllib.request import urlopen


def ask(route, **more):
    body = json.dumps({"name": "heater", "input": [[42, 1.27, 0.8]], **more})
    with urlopen(f"{sys.argv[1]}/{route}", body.encode()) as reply:
        return json.load(reply)["output"]


print(ask("Evaluate")[0])
print(ask("Gradient", outWrt=0, inWrt=0, sens=[0, 0, 1, 0, 0]))
