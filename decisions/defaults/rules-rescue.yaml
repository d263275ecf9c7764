# Collapses, rescues and hazardous goods.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  collapse-check:
    title: A building is damaged
    topic: Collapse and rescue
    if: collapse > 0
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [collapse 1], quiet: [collapse 0]}
  collapse-rescue:
    title: A building has collapsed
    topic: Collapse and rescue
    if: collapse IS NOT slight
    then: dispatch
    team_type: rescue
    priority: 4
    examples: {fires: [collapse 5], quiet: [collapse 1]}
  collapse-buried:
    title: People are under the rubble
    topic: Collapse and rescue
    if: collapse > 0 AND trapped >= 1
    then: dispatch
    team_type: rescue
    team_count: 3
    priority: 3
    casualties_per_team: 5
    advice: >-
      Keep heavy machines off, and call for silence to listen.
    examples: {fires: [collapse 5, trapped 2], quiet: [collapse 5]}
  collapse-utilities:
    title: Gas and power must be cut at a collapse
    topic: Collapse and rescue
    if: collapse IS total
    then: dispatch
    team_type: utility
    priority: 5
    examples: {fires: [collapse 9], quiet: [collapse 5]}
  trapped:
    title: People are trapped
    topic: Collapse and rescue
    if: trapped >= 1
    then: dispatch
    team_type: rescue
    priority: 4
    examples: {fires: [trapped 1], quiet: [trapped 0]}
  trapped-ambulance:
    title: The trapped will need care once they are out
    topic: Collapse and rescue
    if: trapped >= 1 AND NOT injured >= 1
    then: dispatch
    team_type: ambulance
    priority: 5
    examples: {fires: [trapped 1], quiet: [trapped 1, injured 1]}
  locked-in:
    title: Someone is stuck, and not hurt
    topic: Collapse and rescue
    if: locked_in >= 1
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [locked_in 1], quiet: [locked_in 0]}
  water-rescue:
    title: People are in the water
    topic: Collapse and rescue
    if: in_water >= 1
    then: dispatch
    team_type: rescue
    priority: 3
    advice: >-
      Ask the caller to keep them in sight and not to go in.
    examples: {fires: [in_water 1], quiet: [in_water 0]}
  water-ambulance:
    title: Anyone pulled from the water needs care
    topic: Collapse and rescue
    if: in_water >= 1
    then: dispatch
    team_type: ambulance
    team_count: 3
    priority: 4
    casualties_per_team: 2
    examples: {fires: [in_water 1], quiet: [in_water 0]}
  missing-person:
    title: Someone is missing
    topic: Collapse and rescue
    if: missing_person >= 1
    then: dispatch
    team_type: police
    priority: 5
    examples: {fires: [missing_person 1], quiet: [missing_person 0]}
  missing-in-cold:
    title: Someone is missing in frost or a storm
    topic: Collapse and rescue
    if: missing_person >= 1 AND (temperature IS freezing OR RULE(storm))
    then: dispatch
    team_type: rescue
    priority: 3
    examples: {fires: [missing_person 1, temperature -5], quiet: [missing_person 1, temperature 15]}
  hazmat-team:
    title: Hazardous goods have escaped
    topic: Hazardous goods
    if: hazmat > 0
    then: dispatch
    team_type: hazmat
    priority: 8
    examples: {fires: [hazmat 1], quiet: [hazmat 0]}
  hazmat-leak:
    title: A leak endangers those close by
    topic: Hazardous goods
    if: hazmat IS NOT trace
    then: dispatch
    team_type: hazmat
    priority: 4
    advice: >-
      Approach from upwind.
    examples: {fires: [hazmat 5], quiet: [hazmat 1]}
  hazmat-cordon:
    title: A release needs a cordon
    topic: Hazardous goods
    if: hazmat IS release
    then: dispatch
    team_type: police
    priority: 5
    examples: {fires: [hazmat 9], quiet: [hazmat 5]}
  hazmat-decontamination:
    title: Casualties must be decontaminated
    topic: Hazardous goods
    if: hazmat > 0 AND injured >= 1
    then: dispatch
    team_type: engine
    priority: 4
    advice: >-
      Warn the hospital before anyone is taken there.
    examples: {fires: [hazmat 5, injured 1], quiet: [hazmat 5]}
  hazmat-near-fire:
    title: Fire close to hazardous goods
    topic: Hazardous goods
    if: (hazmat > 0 OR gas_leak > 0) AND fire > 0
    scope: area
    within_m: 200
    then: notice
    priority: 2
    advice: >-
      Clear the area and keep crews behind cover: it may explode.
    examples: {fires: [gas_leak 5, fire 5 at 100 m], quiet: [gas_leak 5, fire 5 at 900 m]}
  hazmat-near-crowd:
    title: A toxic release near a crowd
    topic: Hazardous goods
    if: hazmat IS NOT trace AND visitors >= 500
    scope: area
    within_m: 800
    then: notice
    priority: 1
    advice: >-
      Have the organiser move people across the wind, and indoors.
    examples:
      fires: [hazmat 8, visitors 3000 at 400 m]
      quiet: [hazmat 8, visitors 3000 at 3000 m]
  gas-smell:
    title: Gas or fumes need measuring
    topic: Hazardous goods
    if: gas_leak > 0
    then: dispatch
    team_type: engine
    priority: 5
    advice: >-
      Tell the caller to leave, and to touch no switch.
    examples: {fires: [gas_leak 2], quiet: [gas_leak 0]}
  gas-shut-off:
    title: The gas must be shut off
    topic: Hazardous goods
    if: gas_leak IS strong
    then: dispatch
    team_type: utility
    priority: 5
    examples: {fires: [gas_leak 7], quiet: [gas_leak 2]}
  spill:
    title: A spill needs binding
    topic: Hazardous goods
    if: spill > 0
    then: dispatch
    team_type: engine
    priority: 8
    examples: {fires: [spill 20], quiet: [spill 0]}
  spill-into-drains:
    title: A spill may reach the drains or the river
    topic: Hazardous goods
    if: spill >= 200 OR (spill > 0 AND rainfall IS NOT light)
    then: dispatch
    team_type: hazmat
    priority: 7
    advice: >-
      Tell the sewage works.
    examples: {fires: [spill 20, rainfall 25], quiet: [spill 20]}
