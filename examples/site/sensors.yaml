# Twelve sensors in a made-up bay, of which two are installed. See docs/sensors.md.
container: bay.yaml
walls: centers
fixed: installed.csv
n: 12
name: sensors
