# People who cannot stay where they are.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  displaced:
    title: Homes cannot be used
    topic: Shelters
    if: SUM(displaced) >= 1
    then: shelter
    priority: 8
    advice: Call the keyholder, and ask who needs transport or medicines.
    examples: {fires: [displaced 12], quiet: [displaced 0]}
  displaced-in-bad-weather:
    title: Outdoors in dangerous weather
    topic: Shelters
    if: SUM(displaced) >= 1 AND (temperature IS NOT mild OR RULE(storm))
    then: shelter
    priority: 5
    advice: Get them into a bus or the nearest building until the shelter is ready.
    examples: {fires: [displaced 12, temperature -5], quiet: [displaced 12, temperature 18]}
  displaced-many:
    title: Hundreds need shelter
    topic: Shelters
    if: SUM(displaced) >= 200
    scope: area
    within_m: 3000
    then: checklist
    priority: 7
    steps: |-
      Tell the city's duty officer and the welfare services.
      Order buses, with some that take wheelchairs.
      Have every shelter list who comes and who leaves.
      Order water, food, beds and blankets for one night.
      Send a nurse to each shelter.
      Publish a number for relatives to call.
    examples: {fires: [displaced 150, displaced 90 at 800 m], quiet: [displaced 150, displaced 150]}
  outage-shelter:
    title: A wide power cut in heat or cold
    topic: Shelters
    if: SUM(power_outage) IS NOT local AND temperature IS NOT mild
    scope: area
    within_m: 2000
    then: shelter
    priority: 5
    advice: Make sure that it has power before you send anyone there.
    examples:
      fires: [power_outage 3000, temperature -6]
      quiet: [power_outage 3000, temperature 18]
  heat-shelter:
    title: A cool room is needed in extreme heat
    topic: Shelters
    if: temperature IS extreme
    scope: area
    within_m: 5000
    hours: 9-21
    then: shelter
    priority: 8
    advice: Choose one that is cooled, and has drinking water.
    examples: {fires: [temperature 42], quiet: [temperature 33]}
  collapse-shelter:
    title: Homes are lost after an earthquake
    topic: Shelters
    if: collapse IS NOT slight AND (earthquake >= 5 OR shaking >= 6)
    scope: area
    within_m: 3000
    then: shelter
    priority: 7
    advice: Have the building inspected before anyone goes in.
    examples: {fires: [collapse 8, earthquake 6.5], quiet: [collapse 8]}
  flood-shelter:
    title: Homes are flooding across an area
    topic: Shelters
    if: COUNT(water_damage) >= 3 AND water_damage >= 30
    scope: area
    within_m: 500
    then: shelter
    priority: 7
    advice: Check that people can get there without crossing water.
    examples:
      fires: [water_damage 40, water_damage 20 at 100 m, water_damage 50 at 300 m]
      quiet: [water_damage 40]
