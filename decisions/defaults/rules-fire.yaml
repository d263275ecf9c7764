# Fires and explosions.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  fire-first-engine:
    title: A fire is reported
    topic: Fire
    if: fire > 0
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [fire 1], quiet: [fire 0]}
  fire-serious:
    title: A serious fire puts life at risk
    topic: Fire
    if: fire IS NOT small
    then: dispatch
    team_type: engine
    priority: 4
    examples: {fires: [fire 5], quiet: [fire 2]}
  fire-major:
    title: A major fire needs a second engine
    topic: Fire
    if: fire IS major
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 4
    examples: {fires: [fire 9], quiet: [fire 6]}
  fire-crew-cover:
    title: An ambulance stands by at a major fire
    topic: Fire
    if: fire IS major AND NOT injured >= 1
    then: dispatch
    team_type: ambulance
    priority: 5
    examples: {fires: [fire 9], quiet: [fire 9, injured 1]}
  fire-at-night:
    title: At night, people may be asleep inside
    topic: Fire
    if: fire IS NOT small
    hours: 23-6
    then: dispatch
    team_type: engine
    priority: 3
    advice: >-
      Tell the crew to search before they attack.
    examples: {fires: [fire 5], quiet: [fire 2]}
  fire-persons-inside:
    title: People are trapped by fire
    topic: Fire
    if: fire > 0 AND trapped >= 1
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 3
    examples: {fires: [fire 4, trapped 1], quiet: [fire 4]}
  fire-many-callers:
    title: Many callers at once mean a large, visible fire
    topic: Fire
    if: COUNT(fire) >= 8 AND fire IS NOT small
    window_min: 15
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 5
    examples:
      fires: [fire 5, fire 5, fire 5, fire 5, fire 5, fire 5, fire 5, fire 5]
      quiet: [fire 5, fire 5]
  fire-in-wind:
    title: Wind will spread this fire
    topic: Fire
    if: fire IS NOT small AND wind_speed IS NOT light
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 5
    advice: >-
      Have the crew check the roofs downwind.
    examples: {fires: [fire 5, wind_speed 60], quiet: [fire 5, wind_speed 10]}
  fire-cordon:
    title: A major fire needs its street closed
    topic: Fire
    if: fire IS major AND COUNT(fire) >= 2
    then: dispatch
    team_type: police
    priority: 8
    examples: {fires: [fire 9, fire 7], quiet: [fire 9]}
  fire-alarm:
    title: An automatic alarm needs checking
    topic: Fire
    if: fire_alarm >= 1
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [fire_alarm 1], quiet: [fire_alarm 0]}
  fire-alarm-confirmed:
    title: A second signal confirms the alarm
    topic: Fire
    if: fire_alarm >= 2 OR (fire_alarm >= 1 AND fire > 0)
    then: dispatch
    team_type: engine
    priority: 4
    examples: {fires: [fire_alarm 1, fire 2], quiet: [fire_alarm 1]}
  vehicle-fire:
    title: A vehicle is burning
    topic: Fire
    if: vehicle_fire >= 1
    then: dispatch
    team_type: engine
    priority: 7
    examples: {fires: [vehicle_fire 1], quiet: [vehicle_fire 0]}
  fire-series:
    title: Several separate small fires in one night
    topic: Fire
    if: SUM(vehicle_fire) >= 3
    scope: area
    within_m: 1500
    window_min: 120
    then: notice
    priority: 10
    advice: >-
      Tell the police: this may be arson.
    examples:
      fires: [vehicle_fire 1, vehicle_fire 1 at 400 m, vehicle_fire 1 at 800 m]
      quiet: [vehicle_fire 1, vehicle_fire 1, vehicle_fire 1]
  wildfire-engine:
    title: Vegetation is burning
    topic: Fire
    if: wildfire > 0
    then: dispatch
    team_type: engine
    priority: 7
    examples: {fires: [wildfire 1], quiet: [wildfire 0]}
  wildfire-spreading:
    title: A wildfire is spreading, or the weather will drive it
    topic: Fire
    if: wildfire IS NOT patch OR (wildfire > 0 AND temperature >= 30 AND wind_speed >= 30)
    then: dispatch
    team_type: engine
    team_count: 3
    priority: 5
    examples:
      fires: [wildfire 1, temperature 35, wind_speed 40]
      quiet: [wildfire 1, temperature 20, wind_speed 40]
  wildfire-season:
    title: Hot, dry and windy in the wildfire season
    topic: Fire
    if: temperature >= 30 AND wind_speed >= 30 AND NOT rainfall > 0
    scope: area
    within_m: 5000
    months: 6-9
    then: notice
    priority: 10
    advice: >-
      Ban open fires and put a water tender near the edge of town.
    examples:
      fires: [temperature 34, wind_speed 45]
      quiet: [temperature 34, wind_speed 45, rainfall 5]
  explosion-engines:
    title: An explosion
    topic: Fire
    if: explosion > 0
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 3
    advice: >-
      Approach with care: there may be a second one.
    examples: {fires: [explosion 5], quiet: [explosion 0]}
  explosion-ambulance:
    title: An explosion is likely to have hurt people
    topic: Fire
    if: explosion >= 3 AND NOT injured >= 1
    then: dispatch
    team_type: ambulance
    priority: 4
    examples: {fires: [explosion 5], quiet: [explosion 1]}
  explosion-cordon:
    title: An explosion needs a cordon
    topic: Fire
    if: explosion >= 3
    then: dispatch
    team_type: police
    priority: 5
    examples: {fires: [explosion 5], quiet: [explosion 1]}
