# Balls of radii 1, 2, …, n in a sphere. The smallest sphere for them has the radius n / radius.
name: radii-1-to-n
container: sphere
sizes: 1..n
n: 5..20
restarts: 50
