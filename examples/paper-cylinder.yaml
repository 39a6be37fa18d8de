# The cylinder of diameter 1 and height 1, as in Nguyen et al. (2020).
container: cylinder:d=1,h=1
n: 1..10
