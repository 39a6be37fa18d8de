"""Opens a DXF file with ezdxf, and prints its faults, its unit and its entities as JSON."""

import json
import sys

import ezdxf
from ezdxf import math, path


def describe(entity):
    found = {"type": entity.dxftype(), "layer": entity.dxf.layer}
    if found["type"] == "TEXT":
        return found | {"text": entity.dxf.text, "center": list(entity.dxf.align_point.vec2)}
    if found["type"] == "CIRCLE":
        return found | {"center": list(entity.dxf.center.vec2), "radius": entity.dxf.radius}
    points = list(path.make_path(entity).flattening(1e-4))
    box = math.BoundingBox2d(points)
    return found | {"closed": points[0].isclose(points[-1]), "area": math.area(points), "box": [*box.extmin, *box.extmax]}


drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
faults = [fault.message for fault in audit.errors + audit.fixes]
entities = [describe(entity) for entity in drawing.modelspace()]
print(json.dumps({"faults": faults, "units": drawing.units, "entities": entities}))
