// Formats of points, atoms and meshes that are not read. Their rows of numbers would be taken for centers.

import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";

const TO_XYZ = "Convert it to extended XYZ or CSV, for example with OVITO or ASE";
const DRAWING = "It can be a container. To verify its discs, save them as CSV or JSON too";
const MESH = "It can be a container, but has no balls";

/** Each format's name, what the start of such a file has, and the way out. */
const FORMATS: readonly (readonly [name: string, signature: RegExp, advice: string])[] = [
  ["a PLY file", /^\s*ply\s+(comment|format)\s/i, "Save its points as CSV, with the headings x, y, z and radius"],
  ["a legacy VTK file", /^\s*# vtk DataFile/i, "Save it as a .vtp file in ParaView"],
  ["a PCD point cloud", /^FIELDS .*\s+SIZE \d/m, TO_XYZ],
  ["a LAS point cloud", /^LASF/, TO_XYZ],
  ["a PDB file", /^(ATOM {2}|HETATM)[ \d]{5} |^CRYST1 /m, TO_XYZ],
  ["a CIF file", /^\s*_(cell[_.]length_a|atom_site[_.])/m, TO_XYZ],
  ["a GROMACS file", /^.*\s+\d+\s*\n *\d+[A-Za-z]\S* +[A-Za-z]\S* +\d+( +-?\d+\.\d+){3}/, TO_XYZ],
  ["a MOL or SDF file", /^[ \d]+V[23]000\s*$/m, TO_XYZ],
  ["a MOL2 file", /^@<TRIPOS>/m, TO_XYZ],
  ["a POSCAR file of VASP", /\d\s*\n(\s*selective dynamics\s*\n)?\s*(direct|cartesian)\s*\n/i, TO_XYZ],
  ["an XSF file", /^\s*PRIMCOORD\s*$/m, TO_XYZ],
  ["a CFG file of AtomEye", /^\s*Number of particles =.*\s+(A =|H0\()/, TO_XYZ],
  ["a GSD file", /^\xdf\x65\xdf\x65/, TO_XYZ],
  ["an HDF5 file", /^\x89HDF/, TO_XYZ],
  ["a NetCDF file", /^CDF\p{Cc}(?<!\s)/u, TO_XYZ],
  ["a NumPy array", /^\x93NUMPY/, "Write it with numpy.savetxt"],
  ["a MATLAB file", /^MATLAB \d\.\d MAT-file/, "Write it with writematrix"],
  ["a Parquet file", /^PAR1/, "Save it as CSV"],
  ["a Gmsh mesh", /^\s*\$MeshFormat/, "Export it as STL to use it as a container"],
  ["an OFF mesh", /^(ST|C|N){0,3}OFF[ \d]*\r?\n/m, MESH],
  ["an OBJ file", /^v( +[-+.\de]+){3}.*\r?\nv /m, MESH],
  ["a drawing in WKT", /^[^#\n]{0,99}\b(MULTI|CURVE)?POLYGON\s*Z?M?\s*\(\s*\(/im, MESH],
  ["a DXF drawing", /^\s*0\s*\nSECTION\s*\n\s*2\s*\n|^AutoCAD Binary DXF/m, DRAWING],
  ["an SVG drawing", /<svg[\s>]/, DRAWING],
  ["an STL mesh", /^\s*solid\b.*\s+facet normal/i, MESH],
];

/** Enough for the comments that may stand above a signature. */
export const SIGNATURE_BYTES = 4096;

/** `start` is the start of a file, as text or with a character for each byte. */
export function refuseOtherFormat(start: string, source: string): void {
  const [name, , advice] = FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  if (name) throw new InputError(`${source} is ${name}, which packsweep does not read as a packing. ${advice}.`);
}

/** Two rows of a whole number and a decimal, or a heading with n and the radius and no center. */
const RADIUS_TABLE = /^(?:[ \t]*\d+[ \t,;]+\d*[.,]\d+(?:e-?\d+)?[ \t]*(?:\n|$)){2}|^(?!.*\bx\b).*\bn\W+radius\b/im;

/** What no table of radii has: three numbers, two of which the first is not whole, a lone radius, or a heading of centers. */
const CENTERS =
  /^\s*(([-+.\de]+[ \t;]+){2}[-+.\d]|(-[.\d]|\d*\.\d)[-+.\de]*[ \t,;]+[-+.\d]|\d*\.\d+[ \t]*$)|\bx\W+y\b/im;

/** For text in no other format, since a section of a LAMMPS file has such rows too. */
export function refuseRadiusTable(start: string, source: string): void {
  if (!RADIUS_TABLE.test(start.replace(/#.*/g, "")) || CENTERS.test(start)) return;
  throw new InputError(
    message`${source} is a table of radii, and has no centers. To compare results with it, import it with ${field("reference", "NAME")} and ${field("container")}. If it has the centers of discs, put the heading x,y above them.`,
  );
}
