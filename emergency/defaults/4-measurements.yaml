# What gauges, counters and agencies report. A starting point for local review.

emergency.ReportKind:
  temperature:
    name: Air temperature
    unit: °C
    minimum: -90
    maximum: 70
    default_radius_m: 5000
    holds_min: 180
    low_is_bad: true
    on_call_form: false
  wind_speed:
    name: Wind gusts
    unit: km/h
    minimum: 0
    default_radius_m: 5000
    holds_min: 60
    on_call_form: false
  rainfall:
    name: Rainfall
    unit: mm an hour
    minimum: 0
    default_radius_m: 2000
    holds_min: 60
    on_call_form: false
  river_level:
    name: River level
    unit: cm above its flood mark
    default_radius_m: 500
    holds_min: 180
    on_call_form: false
  crowd_density:
    name: Crowd density
    unit: people per m²
    unit_singular: person per m²
    minimum: 0
    holds_min: 30
  earthquake:
    name: Earthquake
    unit: magnitude
    maximum: 10
    default_radius_m: 50000
    holds_min: 720
    on_call_form: false
  shaking:
    name: Shaking
    unit: intensity (MMI)
    minimum: 1
    maximum: 12
    default_radius_m: 2000
    holds_min: 720

emergency.Variable:
  temperature:
    description: Air temperature in °C
    low: -30
    high: 50
    terms:
      freezing: [-30, -30, -3, 3]
      mild: [-3, 3, 28, 34]
      hot: [28, 34, 38, 42]
      extreme: [38, 42, 50, 50]
  wind_speed:
    description: Gusts in km/h
    high: 200
    terms:
      light: [0, 0, 30, 50]
      strong: [30, 50, 65, 85]
      gale: [65, 85, 105, 130]
      hurricane: [105, 130, 200, 200]
  rainfall:
    description: Millimetres an hour
    high: 100
    terms: {light: [0, 0, 10, 20], heavy: [10, 20, 35, 45], torrential: [35, 45, 100, 100]}
  river_level:
    description: Centimetres above the level at which the river leaves its banks
    low: -300
    high: 300
    terms: {normal: [-300, -300, -70, -30], high: [-70, -30, -10, 10], over: [-10, 10, 300, 300]}
  crowd_density:
    description: People per square metre
    high: 10
    terms: {loose: [0, 0, 2, 4], dense: [2, 4, 4.5, 5.5], crush: [4.5, 5.5, 10, 10]}
  shaking:
    description: Modified Mercalli intensity
    low: 1
    high: 12
    terms:
      weak: [1, 1, 3, 4]
      felt: [3, 4, 5, 6]
      damaging: [5, 6, 7, 8]
      destructive: [7, 8, 12, 12]
