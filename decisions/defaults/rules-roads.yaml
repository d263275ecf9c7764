# A starting point for local review, not any service's doctrine.
# Routes avoid an unsafe road from the moment that it is reported, whatever these rules say.

decisions.Rule:
  roads-unsafe:
    title: Reports make these roads unsafe
    topic: Roads
    if: road_unsafe > 0
    scope: report
    within_m: 0
    then: set_roads
    priority: 6
    advice: Routes avoid them already, even if you decline. To open them, use Change or click one.
    examples: {fires: [road_unsafe 3], quiet: [road_unsafe 0]}
  roads-eased:
    title: The grounds for restricting these roads have eased
    topic: Roads
    if: road_eased > 0
    scope: report
    within_m: 0
    then: set_roads
    priority: 8
    advice: They keep the more cautious state until you accept, or set them on the map.
    examples: {fires: [road_eased 3], quiet: [road_eased 0]}
  roads-unchecked:
    title: The reports or the decision behind these roads have run out
    topic: Roads
    if: road_unchecked > 0
    scope: report
    within_m: 0
    then: set_roads
    priority: 9
    advice: Have somebody look. They stay as they are meanwhile. To open them, use Change or click one.
    examples: {fires: [road_unchecked 3], quiet: [road_unchecked 0]}
  team-blocked:
    title: A team under way has no safe route left
    topic: Roads
    if: team_blocked > 0
    scope: report
    within_m: 0
    then: blocked_team
    priority: 3
    advice: Tell the crew to stop. Set it free to send another team; it is rerouted if a way opens.
    examples: {fires: [team_blocked 1], quiet: [team_blocked 0]}
  hospital-cut-off:
    title: Closed roads cut a hospital off
    topic: Roads
    if: hospital_cut_off > 0
    scope: report
    within_m: 0
    then: cut_off
    priority: 3
    advice: Tell the hospital and the ambulance crews, and clear one way to it first.
    examples: {fires: [hospital_cut_off 1], quiet: [hospital_cut_off 0]}
  zone-cut-off:
    title: Closed roads cut a zone off
    topic: Roads
    if: zone_cut_off > 0
    scope: area
    within_m: 100
    then: cut_off
    priority: 5
    advice: Teams from outside cannot drive in. See which are inside, and which way clears soonest.
    examples: {fires: [zone_cut_off 90], quiet: [zone_cut_off 0]}
