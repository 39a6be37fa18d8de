# A speed from a file. The field is made up: ground that gets faster with depth, with a slow pocket on one side.
container: cube
speed: strata.csv
n: 4..8
restarts: 8
