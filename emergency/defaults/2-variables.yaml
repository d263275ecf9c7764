# The words that rules use for reported values. A starting point for local review.
# A fuzzy term is a trapezoid: it starts, is fully true from and to, and ends.

emergency.Variable:
  fire:
    description: Severity, from a smouldering bin to a block ablaze
    high: 10
    terms: {small: [0, 0, 2, 4], serious: [2, 4, 7, 9], major: [7, 9, 10, 10]}
  collapse:
    description: Severity, from fallen plaster to a whole building down
    high: 10
    terms: {slight: [0, 0, 2, 4], partial: [2, 4, 6, 8], total: [6, 8, 10, 10]}
  hazmat:
    description: Severity, from a smell to a toxic cloud
    high: 10
    terms: {trace: [0, 0, 2, 4], leak: [2, 4, 6, 8], release: [6, 8, 10, 10]}
  road_accident:
    description: Severity, from bent metal to a pile-up
    high: 10
    terms: {minor: [0, 0, 2, 4], serious: [2, 4, 6, 8], severe: [6, 8, 10, 10]}
  injured:
    description: People hurt
    high: 100
    terms: {few: [0, 0, 3, 6], several: [3, 6, 10, 20], many: [10, 20, 100, 100]}
  flood_depth:
    description: Water on the road, in cm. Fitted to the outputs that Díaz et al. print
    high: 100
    terms: {low: [0, 0, 10, 30], medium: [10, 30, 40, 50], high: [40, 50, 100, 100]}
  debris:
    description: Objects on the road. Fitted to the outputs that Díaz et al. print
    high: 10
    terms: {small: [0, 0, 2, 4], medium: [2, 4, 6, 8], large: [6, 8, 10, 10]}
  visitors:
    description: People at an event
    high: 20000
    terms:
      low: [0, 0, 4000, 9000]
      moderate: [4000, 9000, 12000, 16000]
      high: [12000, 16000, 20000, 20000]
  weather_level:
    description: The weather service's warning level
    kind: discrete
    high: 3
    terms: {none: [0], yellow: [1], orange: [2], red: [3]}
  power_outage:
    description: Households without power
    high: 20000
    terms:
      local: [0, 0, 200, 1000]
      district: [200, 1000, 5000, 10000]
      wide: [5000, 10000, 20000, 20000]
