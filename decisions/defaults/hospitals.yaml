# What hospitals report. A starting point for local review.

emergency.ReportKind:
  hospital_beds:
    name: Free hospital beds
    unit: beds
    unit_singular: bed
    minimum: 0
    holds_min: 480
    duplicate_radius_m: 50
    low_is_bad: true

emergency.Variable:
  hospital_beds:
    description: Beds that a hospital has free for casualties
    high: 100
    terms: {few: [0, 0, 3, 8], some: [3, 8, 20, 40], many: [20, 40, 100, 100]}
