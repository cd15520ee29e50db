/** Hours east of UTC. Where a name has several meanings, RFC 822's holds, else the one that feeds use most. */
const NAMES_BY_OFFSET: [number, string][] = [
  [-10, "hst"],
  [-9, "akst hdt"],
  [-8, "pst akdt"],
  [-7, "mst pdt"],
  [-6, "cst mdt"],
  [-5, "est cdt cot pet"],
  [-4, "edt ast clt vet"],
  [-3.5, "nst"],
  [-3, "adt art brt clst uyt"],
  [-2.5, "ndt"],
  [-2, "brst"],
  [0, "z ut utc gmt wet wez"],
  [1, "bst cet met mez wat west wesz"],
  [2, "cest cedt mest mesz eet oez cat sast"],
  [3, "eest oesz msk eat idt trt"],
  [3.5, "irst"],
  [4, "msd gst"],
  [5, "pkt"],
  [5.5, "ist"],
  [5.75, "npt"],
  [7, "ict wib"],
  [8, "hkt sgt awst pht myt wita"],
  [9, "jst kst wit"],
  [9.5, "acst"],
  [10, "aest"],
  [10.5, "acdt"],
  [11, "aedt"],
  [12, "nzst"],
  [13, "nzdt"],
];
const OFFSETS = new Map(
  NAMES_BY_OFFSET.flatMap(([hours, names]) => names.split(" ").map((name) => [name, hours * 60])),
);

/** Names whose offset depends on the season. */
const REGIONS = new Map([
  ["et", "america/new_york"],
  ["ct", "america/chicago"],
  ["mt", "america/denver"],
  ["pt", "america/los_angeles"],
]);
const SPELLED_OUT = /\b(eastern|central|mountain|pacific)( standard| daylight)? time\b/;
const REGION = /\b(?:africa|america|asia|atlantic|australia|europe|pacific|us)(?:\/[a-z_-]+)+/;
/** An offset follows the time, a zone's name there, or `GMT`. Any other dash and number is something else. */
const NUMERIC =
  /(?:^(?::\d+)?[\s.,([]*(?:[a-z]{1,5}[\s(]*)?|\b(?:gmt|utc) ?)([+\-−])(?:(?<=\+|gmt ?.|utc ?.) | (?=\d{4}))?(\d\d?)(?::?(\d\d))?(?!\d|[/.-]\d)/;

const regionFormats = new Map<string, Intl.DateTimeFormat>();

/** The offsets that zones have, in the two usual spellings, so that most dates need no pattern. */
for (const minutes of new Set(OFFSETS.values())) {
  const [hh, mm] = [Math.abs(minutes) / 60, Math.abs(minutes) % 60].map((part) =>
    `${Math.floor(part)}`.padStart(2, "0")
  );
  for (const colon of ["", ":"]) OFFSETS.set(`${minutes < 0 ? "-" : "+"}${hh}${colon}${mm}`, minutes);
}

/** Minutes east of UTC for a zone's abbreviation in lower case, or for a usual offset. */
export function namedOffset(name: string): number | undefined {
  return OFFSETS.get(name);
}

/**
 * Minutes east of UTC that the lower-case `text` after a time gives; 0 where it names no known zone, and `NaN` for an
 * impossible offset. `wallClock` is the date and time as written, read as UTC.
 */
export function offsetIn(text: string, wallClock: number): number {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const hours = +numeric[2];
    const minutes = +(numeric[3] ?? 0);
    return hours > 18 || minutes > 59 ? NaN : (numeric[1] === "+" ? 1 : -1) * (hours * 60 + minutes);
  }
  const region = REGION.exec(text)?.[0];
  if (region) return regionOffset(region, wallClock);
  const abbreviated = text.replace(SPELLED_OUT, (_, zone: string, season = "") => `${zone[0]}${season[1] ?? ""}t`);
  for (const word of abbreviated.match(/[a-z]+/g) ?? []) {
    const offset = REGIONS.has(word) ? regionOffset(REGIONS.get(word)!, wallClock) : OFFSETS.get(word);
    if (offset !== undefined) return offset;
  }
  return 0;
}

function regionOffset(timeZone: string, wallClock: number): number {
  try {
    const format = regionFormats.get(timeZone) ??
      new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    regionFormats.set(timeZone, format);
    const offsetAt = (time: number): number => offsetIn(format.format(time).split("GMT")[1], time);
    return offsetAt(wallClock - offsetAt(wallClock) * 60_000);
  } catch {
    return NaN;
  }
}
