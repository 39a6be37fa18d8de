"""Times scikit-fmm in the unit cube under the speed x + y + 2, from a source at the origin.

Prints its CPU seconds and mean error as JSON. It is given the exact front two steps from the source.
"""

import json
import sys
import time

import numpy as np
import skfmm

count = int(sys.argv[1])
step = 1 / (count - 1)
x, y, z = np.meshgrid(*3 * [np.linspace(-0.5, 0.5, count)], indexing="ij")
speed = x + y + 2
exact = np.arccosh(1 + (x * x + y * y + z * z) / (2 * speed)) / np.sqrt(2)
head_start = step
front = exact - head_start

started = time.process_time()
arrival = skfmm.travel_time(front, speed, dx=step, order=2) + head_start
seconds = time.process_time() - started

print(json.dumps({"seconds": seconds, "error": float(np.abs(arrival - exact)[front > 0].mean())}))
