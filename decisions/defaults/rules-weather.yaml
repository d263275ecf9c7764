# Flood, storm, heat and cold.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  flood-widespread:
    title: Streets are flooding across an area
    topic: Flood
    if: COUNT(flood_depth) >= 4 AND flood_depth IS high
    scope: area
    within_m: 600
    then: notice
    priority: 7
    advice: >-
      Close the underpasses, and check basements and ground floors where people live.
    examples:
      fires: [flood_depth 60, flood_depth 40 at 200 m, flood_depth 30 at 400 m, flood_depth 30 at 600 m]
      quiet: [flood_depth 60]
  flood-traps-people:
    title: People are trapped by deep water
    topic: Flood
    if: trapped >= 1 AND flood_depth IS NOT low
    then: dispatch
    team_type: rescue
    priority: 3
    advice: >-
      Take a boat.
    examples: {fires: [trapped 1, flood_depth 70], quiet: [trapped 1, flood_depth 5]}
  flood-flash:
    title: A flash flood is likely
    topic: Flood
    if: rainfall IS torrential OR (rainfall IS heavy AND river_level IS NOT normal)
    scope: area
    within_m: 2000
    then: notice
    priority: 4
    advice: >-
      Close underpasses and fords now, and warn campsites by the water.
    examples: {fires: [rainfall 25, river_level -20], quiet: [rainfall 25, river_level -200]}
  river-rising:
    title: The river is close to its flood mark
    topic: Flood
    if: river_level IS high AND NOT river_level IS over
    scope: area
    within_m: 1000
    then: notice
    priority: 10
    advice: >-
      Check the flood gates and have sandbags ready.
    examples: {fires: [river_level -20], quiet: [river_level -200]}
  river-over:
    title: The river is over its banks
    topic: Flood
    if: river_level IS over
    scope: area
    within_m: 1000
    then: checklist
    priority: 5
    steps: |-
      Close the riverside, fords and underpasses.
      Move people from low ground, care homes and campsites first.
      Ask the river authority when, and how high, it will peak.
      Tell the power supplier which streets may flood.
      Put boats and pumps on standby.
    examples: {fires: [river_level 40], quiet: [river_level -40]}
  water-damage:
    title: A building needs pumping out
    topic: Flood
    if: water_damage > 0
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [water_damage 10], quiet: [water_damage 0]}
  water-and-power:
    title: Deep water may reach the wiring
    topic: Flood
    if: water_damage >= 30 OR (power_line >= 1 AND flood_depth >= 10)
    then: dispatch
    team_type: utility
    priority: 5
    advice: >-
      Nobody enters the water until the power is off.
    examples: {fires: [water_damage 50], quiet: [water_damage 10]}
  storm:
    title: There is a storm
    topic: Storm
    if: weather_level >= 2 OR wind_speed IS gale OR wind_speed IS hurricane
    scope: area
    within_m: 500
    examples: {fires: [wind_speed 95], quiet: [weather_level 1]}
  storm-prepare:
    title: Severe weather is expected
    topic: Storm
    if: RULE(storm) AND NOT RULE(storm-extreme)
    scope: area
    within_m: 500
    then: notice
    priority: 10
    advice: >-
      Put an extra call taker on standby, and have parks and building sites secured.
    examples: {fires: [weather_level 2], quiet: [weather_level 3]}
  storm-extreme:
    title: Extreme weather endangers anyone outdoors
    topic: Storm
    if: weather_level IS red OR wind_speed IS hurricane
    scope: area
    within_m: 500
    then: checklist
    priority: 5
    steps: |-
      Tell all crews to go out only to save life.
      Call in off-duty staff while they can still travel.
      Have outdoor events, parks and exposed bridges closed.
      Check the standby power of this room and the stations.
      Agree a direct line with the power supplier.
    examples: {fires: [weather_level 3], quiet: [weather_level 2]}
  storm-damage:
    title: A tree or roof needs making safe
    topic: Storm
    if: fallen_tree > 0
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [fallen_tree 1], quiet: [fallen_tree 0]}
  storm-many-calls:
    title: Storm damage is piling up
    topic: Storm
    if: COUNT(fallen_tree) >= 4 AND RULE(storm)
    scope: area
    within_m: 3000
    window_min: 60
    then: notice
    priority: 9
    advice: >-
      Hold back jobs with no danger to life, and work through them street by street.
    examples:
      fires: [weather_level 2, fallen_tree 1, fallen_tree 1 at 200 m, fallen_tree 1 at 400 m, fallen_tree 1 at 600 m]
      quiet: [weather_level 2, fallen_tree 1]
  heat-extreme:
    title: Extreme heat
    topic: Heat and cold
    if: temperature IS extreme
    scope: area
    within_m: 5000
    then: notice
    priority: 5
    advice: >-
      Open cool rooms, and have care services call on people who live alone.
    examples: {fires: [temperature 42], quiet: [temperature 33]}
  heat-at-night:
    title: The night brings no relief from the heat
    topic: Heat and cold
    if: temperature >= 28
    scope: area
    within_m: 5000
    hours: 2-6
    then: notice
    priority: 10
    advice: >-
      Expect more medical calls tomorrow, and staff for them.
    examples: {fires: [temperature 30], quiet: [temperature 22]}
  heat-illness:
    title: The heat is making people ill
    topic: Heat and cold
    if: COUNT(illness) >= 4 AND temperature >= 34
    scope: area
    within_m: 3000
    window_min: 60
    then: notice
    priority: 4
    advice: >-
      Tell the hospitals, and put another ambulance in service.
    examples:
      fires: [temperature 37, illness 5, illness 5 at 200 m, illness 5 at 400 m, illness 5 at 600 m]
      quiet: [temperature 37, illness 5]
  black-ice:
    title: Rain on frozen ground
    topic: Heat and cold
    if: rainfall > 0 AND temperature IS freezing
    scope: area
    within_m: 2000
    then: notice
    priority: 7
    advice: >-
      Have bridges and slopes gritted, and expect falls and crashes.
    examples: {fires: [rainfall 2, temperature -3], quiet: [rainfall 2, temperature 8]}
