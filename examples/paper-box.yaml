# Mines whose zones must not overlap in an 80 × 100 × 60 box, as in Nguyen et al. (2020).
container: box:80,100,60
n: 1..10
