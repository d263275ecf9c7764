# What Tocsin reports about a source that can no longer be trusted.

emergency.ReportKind:
  source_fault:
    name: Source fault
    unit: of 2
    minimum: 0
    maximum: 2
    holds_min: 1440
    duplicate_radius_m: 0
    on_call_form: false

emergency.Variable:
  source_fault:
    description: The health of a feed, a broker or a system that posts to Tocsin
    kind: discrete
    high: 2
    terms: {none: [0], silent: [1], failing: [2]}
