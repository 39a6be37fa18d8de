# The octant of the unit sphere under a linear speed, as in Table 4 of Nguyen et al. (2020). Radii are travel times.
container: octant
speed: x + y + 1
n: 1..10
