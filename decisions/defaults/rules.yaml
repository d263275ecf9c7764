# A starting point for local review, not any service's doctrine.

decisions.Rule:
  fire-first-engine:
    title: A fire is reported
    topic: Fire
    if: fire > 0
    then: dispatch
    team_type: engine
    priority: 7
  fire-serious:
    title: A serious fire puts life at risk
    topic: Fire
    if: fire IS NOT small
    then: dispatch
    team_type: engine
    priority: 4
  fire-major:
    title: A major fire needs a second engine
    topic: Fire
    if: fire IS major
    then: dispatch
    team_type: engine
    team_count: 2
    priority: 4
  injured-ambulances:
    title: An ambulance for every three casualties
    topic: Medical
    if: SUM(injured) >= 1
    then: dispatch
    team_type: ambulance
    team_count: 4
    casualties_per_team: 3
    priority: 5
  mass-casualties:
    title: Mass casualties
    topic: Mass casualties
    if: SUM(injured) >= 50
    then: notice
    priority: 2
  people-trapped:
    title: People are trapped
    if: trapped >= 1
    then: dispatch
    team_type: rescue
    priority: 4
  collapse-rescue:
    title: A building has collapsed
    if: collapse > 0
    then: dispatch
    team_type: rescue
    priority: 4
  hazmat-team:
    title: Hazardous goods have escaped
    if: hazmat > 0
    then: dispatch
    team_type: hazmat
    priority: 5
  accident-police:
    title: A road accident needs securing
    if: road_accident > 0
    then: dispatch
    team_type: police
    priority: 8
  other-call:
    title: A call needs a dispatcher's judgment
    if: other_call > 0
    then: notice
    priority: 10
  crowd-in-storm:
    title: A crowd is out in a storm
    if: visitors IS NOT low AND weather_level >= 2
    scope: area
    within_m: 500
    then: notice
    priority: 2
  outage-wide:
    title: A wide power cut
    if: SUM(power_outage) IS NOT local
    scope: area
    within_m: 2000
    then: notice
    priority: 8
