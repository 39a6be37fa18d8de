// The best radii for the examples of Nguyen, Phung, Ta, Vuong and Pham (2020). The sphere's are from E. Specht's
// packomania.com; the others are the best of many runs of a general optimizer (SLSQP).

const byCount = (counts: number[], radii: number[]) => new Map(radii.map((radius, i) => [counts[i], radius]));
const ONE_TO_TEN = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

export const PAPER_BEST = {
  sphere: byCount(
    [...ONE_TO_TEN, 15, 20],
    [
      1, 0.5, 0.4641016151, 0.4494897428, 0.4142135624, 0.4142135624, 0.3859135574, 0.3780248448, 0.3660254038,
      0.3530494304, 0.3183048231, 0.2878908257,
    ],
  ),
  "cylinder:d=1,h=1": byCount(
    ONE_TO_TEN,
    [
      0.5, 0.2928932188, 0.2612739031, 0.2521687083, 0.2437285923, 0.2360679775, 0.2217863138, 0.2149832815,
      0.2071067812, 0.1992900518,
    ],
  ),
  "box:80,100,60": byCount(
    ONE_TO_TEN,
    [
      30, 26.8337520965, 22.9186815429, 21.7069230607, 20.0671471111, 19.2764923742, 18.1753090678, 17.6201189393,
      17.3246822274, 16.791524575,
    ],
  ),
};
