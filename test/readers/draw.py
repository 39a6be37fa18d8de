"""Writes drawings with ezdxf and Shapely into a folder, and prints their areas, as those libraries find them, as JSON."""

import json
import sys
from pathlib import Path

import ezdxf
import numpy
import shapely
from ezdxf import disassemble, path
from ezdxf.math import Matrix44

FOLDER = Path(sys.argv[1])
areas = {}


def points_of(entity):
    if entity.dxftype() != "SPLINE":
        return path.make_path(entity, segments=32).flattening(1e-3)
    spline = entity.construction_tool()
    knots = spline.knots()
    return spline.points(numpy.linspace(knots[spline.degree], knots[-spline.degree - 1], 500))


def save(name, document, loops=None, **options):
    document.saveas(FOLDER / name, **options)
    entities = disassemble.recursive_decompose(document.modelspace().query("* !DIMENSION"))
    lines = loops or [points_of(each) for each in entities if each.dxftype() != "TEXT"]
    border = shapely.MultiLineString([[point.vec2.round(6) for point in line] for line in lines])
    areas[name] = shapely.build_area(border).area


def plate(version):
    document = ezdxf.new(version, setup=True)
    model = document.modelspace()
    model.add_polyline2d([(0, 0, 0), (200, 0, 0.4), (200, 120, -0.1), (0, 120, 0)], format="xyb", close=True)
    block = document.blocks.new("keyhole", base_point=(3, 1))
    block.add_polyline2d([(0, 0, 0), (8, 0, 2), (8, 3, 0), (0, 3, 0)], format="xyb", close=True)
    model.add_blockref("keyhole", (30, 30), {"rotation": 30})
    model.add_blockref("keyhole", (70, 30), {"xscale": -1.5, "yscale": 1, "rotation": 200})
    model.add_blockref("keyhole", (-110, 30)).transform(Matrix44.scale(-1, 1, 1))
    model.add_circle((-150, 30), 9, {"extrusion": (0, 0, -1)})
    model.add_text("Plate é")
    model.add_linear_dim(base=(0, -20), p1=(0, 0), p2=(200, 0)).render()
    document.layout().add_circle((50, 50), 500)
    return document


for version in "R12", "R2018":
    save(f"{version}.dxf", plate(version))
    save(f"{version}-binary.dxf", plate(version), fmt="bin")

document = plate("R2010")
model = document.modelspace()
model.add_ellipse((30, 80), (10, 8), 0.5)
model.add_spline().set_closed([(60, 70, 0), (90, 70, 0), (95, 95, 0), (70, 85, 0), (60, 95, 0)])
model.add_rational_spline([(110, 70), (140, 60), (135, 100), (115, 90), (110, 70)], [1, 3, 0.5, 2, 1])
model.add_cad_spline_control_frame([(160, 70), (180, 72), (185, 90), (165, 95), (160, 70)], [(1, 0), (0, -1)])
save("curves.dxf", document)

document = ezdxf.new()
hatch = document.modelspace().add_hatch()
hatch.set_pattern_fill("ANSI31")
edges = hatch.paths.add_edge_path()
edges.add_line((0, 0), (30, 0))
edges.add_arc((40, 0), 10, 0, 180, ccw=False)
edges.add_line((50, 0), (100, 0))
edges.add_ellipse((100, 25), (0, 25), 0.4, 180, 360)
edges.add_spline(control_points=[(100, 50), (70, 70), (30, 30), (0, 50)], knot_values=[0] * 4 + [1] * 4)
edges.add_line((0, 50), (0, 0))
hatch.paths.add_polyline_path([(60, 20, 1), (70, 20, 0.5)])
save("hatch.dxf", document, [loop.flattening(1e-3) for loop in path.from_hatch(hatch)])

road = shapely.LineString([(500000, 4200000), (500300, 4200120), (500400, 4200500)]).buffer(12)
plots = shapely.Point(500200, 4200200).buffer(250) - road - shapely.Point(500150, 4200300).buffer(30)
for name, text in {"plots.wkt": plots.wkt, "heights.wkt": shapely.to_wkt(shapely.force_3d(plots, 7))}.items():
    (FOLDER / name).write_text(text)
    areas[name] = plots.area
(FOLDER / "plots.svg").write_text(plots._repr_svg_())
areas["plots.svg"] = plots.area

print(json.dumps(areas))
