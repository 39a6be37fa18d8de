# Which height of can holds a dozen balls most densely? Nine cylinders, and a cube to compare.
name: cans
container:
  - cylinder:d=1,h=1..3:0.25
  - cube
n: 12
restarts: 50
