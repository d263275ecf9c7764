# Power, crowds, and calls that fit nothing else.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  outage-repair:
    title: The power is out
    topic: Power outage
    if: power_outage >= 1
    then: dispatch
    team_type: utility
    priority: 8
    examples: {fires: [power_outage 40], quiet: [power_outage 0]}
  outage-wide:
    title: A wide power cut
    topic: Power outage
    if: SUM(power_outage) IS NOT local
    scope: area
    within_m: 2000
    then: checklist
    priority: 7
    steps: |-
      Ask the supplier which area is out, and for how long.
      Have people on home ventilators or oxygen visited.
      Ask hospitals and care homes whether their generators run.
      Have lifts checked for people inside.
      Send police to the main junctions that have lost their lights.
      Staff the stations as places to report emergencies, since phones may fail.
    examples: {fires: [power_outage 3000], quiet: [power_outage 100]}
  outage-in-heat-or-cold:
    title: No power in dangerous heat or cold
    topic: Power outage
    if: power_outage >= 100 AND temperature IS NOT mild
    scope: area
    within_m: 2000
    then: notice
    priority: 4
    advice: >-
      Call the care homes there first, and offer a room that is cooled or heated.
    examples: {fires: [power_outage 500, temperature -6], quiet: [power_outage 500, temperature 18]}
  outage-lifts:
    title: The power cut has stopped lifts
    topic: Power outage
    if: locked_in >= 1 AND power_outage >= 100
    scope: area
    within_m: 1000
    then: notice
    priority: 9
    advice: >-
      Expect more: ask the lift companies to go round the tall buildings.
    examples: {fires: [locked_in 2, power_outage 500 at 300 m], quiet: [locked_in 2]}
  power-line-down:
    title: A fallen line may be live
    topic: Power outage
    if: power_line >= 1
    then: dispatch
    team_type: utility
    priority: 5
    advice: >-
      Keep everyone ten metres away.
    examples: {fires: [power_line 1], quiet: [power_line 0]}
  crowd-large:
    title: A large crowd has gathered
    topic: Crowds
    if: visitors IS NOT low
    scope: area
    within_m: 500
    then: notice
    priority: 11
    advice: >-
      Agree a way in for ambulances with the organiser.
    examples: {fires: [visitors 8000], quiet: [visitors 2000]}
  crowd-in-storm:
    title: A crowd is out in a storm
    topic: Crowds
    if: visitors IS NOT low AND RULE(storm)
    scope: area
    within_m: 500
    then: notice
    priority: 2
    advice: >-
      Have the organiser stop the event and lead people away from stages, tents and trees.
    examples: {fires: [visitors 8000, weather_level 2], quiet: [visitors 8000, weather_level 1]}
  crowd-in-heat:
    title: A crowd is out in the heat
    topic: Crowds
    if: visitors IS NOT low AND (temperature IS hot OR temperature IS extreme)
    scope: area
    within_m: 500
    then: notice
    priority: 5
    advice: >-
      Ask for free water, shade and more first-aiders.
    examples: {fires: [visitors 9000, temperature 36], quiet: [visitors 9000, temperature 22]}
  crowd-dense:
    title: A crowd is getting too dense
    topic: Crowds
    if: crowd_density IS dense AND NOT crowd_density IS crush
    scope: area
    within_m: 100
    then: notice
    priority: 5
    advice: >-
      Stop the inflow.
    examples: {fires: [crowd_density 4], quiet: [crowd_density 1]}
  crowd-crush:
    title: A crowd crush is near
    topic: Crowds
    if: crowd_density IS crush
    scope: area
    within_m: 100
    then: checklist
    priority: 1
    steps: |-
      Have the organiser stop the show and the inflow.
      Have every exit opened, and barriers removed where that relieves pressure.
      Have the crowd told calmly which way to move.
      Clear a way in for ambulances.
      Put the hospitals on standby.
    examples: {fires: [crowd_density 6], quiet: [crowd_density 4]}
  crowd-panic:
    title: Danger close to a crowd may cause a stampede
    topic: Crowds
    if: visitors >= 1000 AND (fire IS NOT small OR explosion > 0 OR violence >= 7)
    scope: area
    within_m: 300
    then: notice
    priority: 2
    advice: >-
      Have stewards open the exits that lead away from it.
    examples:
      fires: [visitors 5000, explosion 5 at 100 m]
      quiet: [visitors 5000, fire 1 at 100 m]
  crowd-in-darkness:
    title: A crowd is left in the dark
    topic: Crowds
    if: visitors >= 1000 AND power_outage >= 1
    scope: area
    within_m: 300
    hours: 19-6
    then: notice
    priority: 5
    advice: >-
      Light the exits before anyone is asked to leave.
    examples: {fires: [visitors 5000, power_outage 100], quiet: [visitors 5000]}
  violence:
    title: Violence is reported
    topic: Crowds
    if: violence > 0
    then: dispatch
    team_type: police
    priority: 5
    examples: {fires: [violence 4], quiet: [violence 0]}
  other-call:
    title: A call needs a dispatcher’s judgment
    topic: Other
    if: other_call > 0
    then: notice
    priority: 10
    advice: >-
      No rule knows this kind of call. Read the report.
    examples: {fires: [other_call 1], quiet: [other_call 0]}
