/** The mean and the standard deviation of one coordinate of the centers. */
function spreadOf(centers: Float64Array, axis: number): { mean: number; deviation: number } {
  const values = centers.filter((_, i) => i % 3 === axis);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0);
  return { mean, deviation: Math.sqrt(squares / values.length) };
}

/**
 * Moves and stretches centers along each axis, until they have the mean and the spread of `model`. That brings a packing
 * of a slightly different container into the model's, whatever their shapes are.
 */
export function stretchedLike(centers: Float64Array, model: Float64Array): Float64Array {
  const maps = [0, 1, 2].map((axis) => {
    const [from, to] = [spreadOf(centers, axis), spreadOf(model, axis)];
    const factor = from.deviation > 0 ? to.deviation / from.deviation : 0;
    return (value: number): number => to.mean + factor * (value - from.mean);
  });
  return centers.map((value, i) => maps[i % 3](value));
}
