#!/usr/bin/env python3
"""Checks every packing of the archive that this file is in, and exits with 0 only if all of them hold.

Each number is read as the exact fraction that its decimal digits spell. All are then multiplied by their common
denominator, `unit`, because whole numbers are faster. Distances are compared as squares, so no test rounds anything.
No normal or axis is assumed to have length 1. README.md says what each kind of wall means.
"""
import csv
import hashlib
import json
import sys
from fractions import Fraction
from itertools import product
from math import gcd
from pathlib import Path

FOLDER = Path(__file__).resolve().parent


def require(condition, fault):
    if not condition:
        raise ValueError(fault)


def dot(a, b):
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def minus(a, b):
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def cross(a, b):
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def root_covers(c, a, b):
    """Whether sqrt(c) >= sqrt(a) + sqrt(b)."""
    return c >= a + b and (c - a - b) ** 2 >= 4 * a * b


def clears_core(wall, squared, weight, r):
    """For a wall at its radius from a point, a line or a segment, which is sqrt(squared / weight) from the ball."""
    if wall.get("obstacle"):
        return squared >= (wall["radius"] + r) ** 2 * weight
    return r <= wall["radius"] and squared <= (wall["radius"] - r) ** 2 * weight


# Each kind of wall has a function that says whether the ball of radius r around p is on the allowed side.


def plane(wall, p, r, unit):
    normal = wall["normal"]
    depth = wall["offset"] * unit - dot(normal, p)
    return depth > 0 and depth**2 >= r * r * dot(normal, normal)


def sphere(wall, p, r, unit):
    offset = minus(p, wall["center"])
    return clears_core(wall, dot(offset, offset), 1, r)


def measure_rod(wall, p, unit):
    """The squares of how far p is from the axis and beyond the ends, both times a weight, and that weight."""
    offset, axis = minus(p, wall["center"]), wall["axis"]
    along, norm = dot(offset, axis), dot(axis, axis)
    beyond = max(0, abs(along) * unit - wall["halfLength"] * norm) if "halfLength" in wall else 0
    return (dot(offset, offset) * norm - along**2) * unit**2, beyond**2, norm * unit**2


def capsule(wall, p, r, unit):
    across, beyond, weight = measure_rod(wall, p, unit)
    return clears_core(wall, across + beyond, weight, r)


def cylinder(wall, p, r, unit):
    across, beyond, weight = measure_rod(wall, p, unit)
    if "halfLength" not in wall:
        return clears_core(wall, across, weight, r)
    require(wall.get("obstacle"), "only an obstacle can be a cylinder with ends")
    rest = r * r * weight - beyond
    return (beyond > 0 and rest <= 0) or root_covers(across, wall["radius"] ** 2 * weight, rest)


def cone(wall, p, r, unit):
    offset, axis, slope = minus(p, wall["apex"]), wall["axis"], wall["slope"]
    along, norm = dot(offset, axis), dot(axis, axis)
    across = dot(offset, offset) * norm - along**2
    return along > 0 and root_covers((slope * along) ** 2, across * unit**2, r * r * norm * (unit**2 + slope**2))


def ellipsoid(wall, p, r, unit):
    """With w = (c/a)^2 and k = (r/a)^2 along each axis, sum((x/a)^2) is at most t + sum(w t / (t - k)) in the whole
    ball, for any t > max(k) (Lagrange's bound). Floating point only chooses t. The test with it is exact."""
    terms = [(Fraction(c, a) ** 2, Fraction(r, a) ** 2) for c, a in zip(minus(p, wall["center"]), wall["semiAxes"])]
    least = max(k for _, k in terms)
    slopes = [(float(w * k), float(least - k)) for w, k in terms]
    low, high = 0.0, 1.0
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(s / (middle + d) ** 2 for s, d in slopes) > 1 else (low, middle)
    t = least + Fraction(high)
    return t + sum(w * t / (t - k) for w, k in terms) <= 1


def box_tree(triangles):
    """A node has the two corners of its bounding box, its two halves, and in a leaf the triangles."""
    sides = list(zip(*(corner for triangle in triangles for corner in triangle)))
    low, high = [min(side) for side in sides], [max(side) for side in sides]
    if len(triangles) <= 4:
        return low, high, [], triangles
    axis, half = max(range(3), key=lambda i: high[i] - low[i]), len(triangles) // 2
    triangles = sorted(triangles, key=lambda triangle: sum(corner[axis] for corner in triangle))
    return low, high, [box_tree(triangles[:half]), box_tree(triangles[half:])], []


def triangles_near(node, low, high):
    if all(node[0][i] <= high[i] and low[i] <= node[1][i] for i in range(3)):
        yield from node[3]
        for half in node[2]:
            yield from triangles_near(half, low, high)


def clears_triangle(triangle, p, r):
    a, b, c = (minus(corner, p) for corner in triangle)
    edges, normal = ((a, b), (b, c), (c, a)), cross(minus(b, a), minus(c, a))
    if any(normal) and all(dot(cross(u, v), normal) >= 0 for u, v in edges):
        return dot(a, normal) ** 2 >= r * r * dot(normal, normal)
    for u, v in edges:
        edge, area = minus(v, u), cross(u, v)
        if dot(u, u) < r * r or (dot(u, edge) < 0 < dot(v, edge) and dot(area, area) < r * r * dot(edge, edge)):
            return False
    return True


def ray_crosses(triangle, p):
    """Whether the ray from p along x crosses it. A ray through an edge counts as passing on one side of that edge."""
    a, b, c = (minus(corner, p) for corner in triangle)
    edges, normal = ((a, b), (b, c), (c, a)), cross(minus(b, a), minus(c, a))
    passed = sum((u[2] > 0) != (v[2] > 0) and cross(u, v)[0] * (v[2] - u[2]) > 0 for u, v in edges)
    return passed % 2 == 1 and dot(a, normal) * normal[0] > 0


def mesh(wall, p, r, unit):
    if "tree" not in wall:
        wall["tree"] = box_tree([[wall["vertices"][i] for i in triangle] for triangle in wall["triangles"]])
    tree = wall["tree"]
    inside = sum(ray_crosses(each, p) for each in triangles_near(tree, p, (tree[1][0], p[1], p[2]))) % 2 == 1
    near = triangles_near(tree, [x - r for x in p], [x + r for x in p])
    return inside != wall.get("obstacle", False) and all(clears_triangle(each, p, r) for each in near)


def edges_of(loops, unit):
    """Each edge has its ends, its bulge, and the least and greatest y that it may reach."""
    for loop in loops:
        for (ax, ay, bulge), (bx, by, _) in zip(loop, loop[1:] + loop[:1]):
            require(abs(bulge) <= unit, "an arc is more than half a circle")
            margin = abs(bulge) * (abs(bx - ax) + abs(by - ay)) // unit + 1
            yield (ax, ay, 0), (bx, by, 0), Fraction(bulge, unit), min(ay, by) - margin, max(ay, by) + margin


def meet_edge(u, v, bulge, r):
    """For an edge from u to v: whether it is at least r from the origin, and whether the ray along x crosses it an odd
    number of times. It does if either it crosses the chord or the origin is between the chord and the arc."""
    edge, area = minus(v, u), cross(u, v)[2]
    clears = min(dot(u, u), dot(v, v)) >= r * r
    is_left = (area or -edge[1] or edge[0]) > 0
    crosses = (u[1] > 0) != (v[1] > 0) and is_left == (edge[1] > 0)
    if bulge == 0:
        return clears and not (dot(u, edge) < 0 < dot(v, edge) and area**2 < r * r * dot(edge, edge)), crosses
    lift = (1 - bulge**2) / (4 * bulge)
    center = Fraction(u[0] + v[0], 2) - lift * edge[1], Fraction(u[1] + v[1], 2) + lift * edge[0], 0
    away, radius = dot(center, center), dot(minus(u, center), minus(u, center))
    if bulge * cross(center, u)[2] >= 0 and bulge * cross(v, center)[2] >= 0:
        clears = clears and root_covers(max(away, radius), min(away, radius), r * r)
    return clears, crosses != (is_left != (bulge > 0) and away < radius)


def outline(wall, p, r, unit):
    if "edges" not in wall:
        wall["edges"] = list(edges_of(wall["loops"], unit))
    p = p[0], p[1], 0
    near = [(a, b, bulge) for a, b, bulge, low, high in wall["edges"] if low - r <= p[1] <= high + r]
    found = [meet_edge(minus(a, p), minus(b, p), bulge, r) for a, b, bulge in near]
    inside = sum(crosses for _, crosses in found) % 2 == 1
    return inside != wall.get("obstacle", False) and all(clears for clears, _ in found)


CLEARS = {test.__name__: test for test in (plane, sphere, cylinder, capsule, cone, ellipsoid, mesh, outline)}


def check_pairs(balls, periods):
    """From the largest down, each ball goes into a grid whose cells are at least as wide as the ball. It is tested
    against the balls in the 27 cells around it, in each grid so far."""
    def cell_of(p, side):
        counts = [max(1, period // side) if period else 0 for period in periods]
        return [x * count // period % count if count else x // side for x, count, period in zip(p, counts, periods)], counts

    grids = []
    for number, (p, r) in sorted(enumerate(balls, 1), key=lambda ball: -ball[1][1]):
        require(all(2 * r <= period for period in periods if period), f"ball {number} overlaps its own image")
        if not grids or 4 * r <= grids[-1][0]:
            grids.append((2 * r, {}))
        for side, grid in grids:
            cell, counts = cell_of(p, side)
            around = [{j % count if count else j for j in (i - 1, i, i + 1)} for i, count in zip(cell, counts)]
            for other, q, s in (ball for key in product(*around) for ball in grid.get(key, ())):
                offset = [min(d % period, -d % period) if period else d for d, period in zip(minus(p, q), periods)]
                require(dot(offset, offset) >= (r + s) ** 2, f"balls {other} and {number} overlap")
        grid.setdefault(tuple(cell), []).append((number, p, r))


def read_csv(name):
    with open(FOLDER / name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_balls(packing, radius, dimension):
    """The centers and radii in a packing's file, which must have the table's n and radius and the problem's sizes."""
    rows = read_csv(packing["file"])
    require(len(rows) == packing["n"], f"it has {len(rows)} balls, and the table says {packing['n']}")
    sizes = [Fraction(size) for size, count in packing.get("sizes", [[1, len(rows)]]) for _ in range(count)]
    require(len(sizes) == len(rows) and radius > 0 and min(sizes) > 0, "its sizes are not those of its balls")
    largest, balls = max(sizes), []
    for number, (row, size) in enumerate(zip(rows, sizes), 1):
        written, exact = Fraction(row["radius"]), radius * size / largest
        # A smaller ball's radius is rounded in the file, so the greater of the two is tested.
        slack = 0 if size == largest else exact / 10**15
        require(abs(written - exact) <= slack, f"ball {number} does not have the radius that the table gives it")
        balls.append([[Fraction(row[axis]) for axis in "xyz"[:dimension]] + [0] * (3 - dimension), max(written, exact)])
    return balls


def map_numbers(change, value):
    """Changes each number in nested lists and dictionaries, except the indices of a mesh's triangles."""
    if isinstance(value, dict):
        return {key: item if key == "triangles" else map_numbers(change, item) for key, item in value.items()}
    if isinstance(value, list):
        return [map_numbers(change, item) for item in value]
    return value if isinstance(value, (str, bool)) else change(value)


def check_problem(problem, radii, faults):
    packings, denominators, unit = {}, set(), 1
    for packing in problem["packings"]:
        try:
            radius = radii[problem["problem"], packing["n"]]
            packings[packing["file"]] = read_balls(packing, radius, problem.get("dimension", 3))
        except (OSError, ValueError, TypeError, KeyError) as error:
            faults.append(f"{packing['file']}: {error}")
    numbers = [problem["walls"], problem.get("periods", [0, 0, 0]), problem.get("fixed", []), packings]
    map_numbers(lambda number: denominators.add(number.denominator), numbers)
    for denominator in denominators:
        unit *= denominator // gcd(unit, denominator)
    walls, periods, fixed, packings = map_numbers(lambda number: number.numerator * (unit // number.denominator), numbers)
    for name, balls in packings.items():
        try:
            require([p for p, _ in balls[: len(fixed)]] == fixed, "it does not begin with the fixed centers")
            confined = list(enumerate(balls, 1))
            if problem.get("inside") == "centers":
                # A fixed center is part of the problem, and may lie on a wall.
                confined = [(number, (p, 0)) for number, (p, _) in confined[len(fixed) :]]
            for (number, (p, r)), (index, wall) in product(confined, enumerate(walls, 1)):
                require(CLEARS[wall["kind"]](wall, p, r, unit), f"ball {number} crosses wall {index}")
            check_pairs(balls, periods)
        except ValueError as error:
            faults.append(f"{name}: {error}")


def check_archive(faults):
    digests = {line[66:]: line[:64] for line in (FOLDER / "SHA256SUMS").read_text("utf-8").splitlines()}
    for name, digest in digests.items():
        if not (FOLDER / name).is_file() or hashlib.sha256((FOLDER / name).read_bytes()).hexdigest() != digest:
            faults.append(f"{name}: it is missing, or does not have its checksum")
    problems = json.loads((FOLDER / "problems.json").read_text("utf-8"), parse_float=Fraction)
    radii = {}
    for row in read_csv("table.csv"):
        case, radius = (row.get("problem", problems[0]["problem"]), int(row["n"])), Fraction(row["radius"])
        require(radii.setdefault(case, radius) == radius, f"table.csv has two radii for {case}")
    cases = {(problem["problem"], packing["n"]) for problem in problems for packing in problem["packings"]}
    require(cases and cases == set(radii), f"table.csv and problems.json differ in the cases {cases ^ set(radii)}")
    for problem in problems:
        check_problem(problem, radii, faults)
    return len(cases)


if __name__ == "__main__":
    csv.field_size_limit(2**30)
    found = []
    try:
        count = check_archive(found)
    except (OSError, ValueError, TypeError, LookupError) as error:
        found.append(f"The archive cannot be checked: {error!r}")
    if found:
        sys.exit("\n".join(["FAILED"] + found))
    print(f"OK: every packing holds in exact arithmetic ({count} checked).")
