import { getAll } from "../../core/api.js";
import { counted, inWords, joined } from "../../core/words.js";
import { Feed } from "../../live/feed.js";
import { addLayer } from "../../map/legend.js";
import { pin, Pins } from "../../map/pins.js";

const LETTERS = {
  fire_station: "F",
  ambulance_station: "A",
  police_station: "P",
  hospital: "H",
  shelter: "S",
  school: "Sc",
  care_home: "C",
  other: "•",
};

const LAYERS = [
  {
    id: "stations",
    title: "Stations",
    query: { kind: ["fire_station", "ambulance_station", "police_station"] },
    meanings: ["fire", "ambulance", "police"],
  },
  { id: "hospitals", title: "Hospitals", query: { kind: ["hospital"] } },
  { id: "shelters", title: "Shelters", query: { kind: ["shelter"], confirmed: true } },
  {
    id: "candidate-shelters",
    title: "Possible shelters",
    query: { kind: ["shelter"], confirmed: false },
    meanings: ["not checked"],
    shown: false,
  },
  {
    id: "sites",
    title: "Other sites",
    query: { kind: ["school", "care_home", "other"] },
    meanings: ["school", "care home", "other"],
    shown: false,
  },
];

function symbol({ kind, confirmed = true }) {
  const letter = LETTERS[kind];
  return confirmed ? pin(`facility.${kind}`, letter) : pin("facility.unconfirmed", `${letter}?`);
}

function describe({ name, kind, confirmed, address, capacity, storeys }) {
  return [
    name,
    joined(inWords(kind), !confirmed && "not checked yet"),
    address,
    joined(
      capacity !== null && counted(capacity, kind === "hospital" ? "bed" : "place"),
      storeys && counted(storeys, "storey"),
    ),
  ];
}

for (const { query, meanings = [], ...layer } of LAYERS) {
  const feed = new Feed({
    load: () => getAll("facilities/", query),
    events: ["facility", "load"],
    background: true,
  });
  const pins = new Pins({ symbol, describe, spacingPx: 32 });
  addLayer({
    ...layer,
    layer: pins.layer,
    keys: query.kind.map((kind, index) => [symbol({ ...query, kind }), meanings[index]]),
    start: () => feed.watch((facilities) => pins.show(facilities)),
  });
}
