# A container: a round tank with a sloping floor, a shaft down its middle and a paddle on the shaft.
#   packsweep sweep --container examples/containers/stirred-tank.yaml --n 30
container: cylinder:d=2,h=2
walls:
  - plane: { normal: [0.2, 0, -1], point: [0, 0, -0.8] }
obstacles:
  - cylinder: { axis: [0, 0, 1], radius: 0.1 }
  - box: { center: [0, 0, -0.3], size: [1.2, 0.1, 0.3] }
