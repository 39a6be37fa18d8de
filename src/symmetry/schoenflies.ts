import { angleOf, type Isometry, isRotation } from "./isometry.js";

/** The groups of the Platonic solids, by their numbers of rotations and of mirror planes. */
const POLYHEDRAL: Readonly<Record<string, string>> = {
  "12 0": "T",
  "12 3": "Th",
  "12 6": "Td",
  "24 0": "O",
  "24 9": "Oh",
  "60 0": "I",
  "60 15": "Ih",
};

/**
 * The Schoenflies symbol of a finite group, from its elements. It is null if no group has such elements, which happens
 * when the tolerance admits only some of a near symmetry.
 */
export function schoenflies(elements: readonly Isometry[]): string | null {
  const rotations = elements.filter(isRotation).map(angleOf);
  const others = elements.filter((element) => !isRotation(element)).map(angleOf);
  if (others.length > 0 && others.length !== rotations.length) return null;
  const [, least = 2 * Math.PI] = rotations.sort((a, b) => a - b);
  const order = Math.round((2 * Math.PI) / least);
  // A reflection is a half turn followed by the inversion. Other angles are at least π / order from that.
  const mirrors = others.filter((angle) => Math.PI - angle < Math.PI / (2 * order)).length;

  if (rotations.length === order) {
    if (others.length === 0) return `C${order}`;
    if (order === 1) return mirrors === 1 ? "Cs" : "Ci";
    return { 0: `S${2 * order}`, 1: `C${order}h`, [order]: `C${order}v` }[mirrors] ?? null;
  }
  if (rotations.length === 2 * order) {
    if (others.length === 0) return `D${order}`;
    return { [order]: `D${order}d`, [order + 1]: `D${order}h` }[mirrors] ?? null;
  }
  return POLYHEDRAL[`${rotations.length} ${mirrors}`] ?? null;
}

/** The same in the plane: `Cn` for n rotations, and `Dn` if there are also n mirror lines. */
export function planeSymbol(elements: readonly Isometry[]): string | null {
  const angles = elements.filter(isRotation).map(angleOf);
  const [, least = 2 * Math.PI] = angles.sort((a, b) => a - b);
  const order = Math.round((2 * Math.PI) / least);
  if (angles.length !== order) return null;
  return { [order]: `C${order}`, [2 * order]: `D${order}` }[elements.length] ?? null;
}
