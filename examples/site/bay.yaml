# A made-up bay, with a zone in which no sensor may be.
container: depth:depths.csv
obstacles:
  - outline: zone.wkt
