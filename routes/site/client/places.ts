import { asRecord, type UnknownRecord } from "../../../lib/util/as-record.ts";

/** The places in a geocoder's answer, as name, latitude and longitude: Yahoo's shape, Open-Meteo's, Photon's or a list. */
export function placesOf(data: unknown): string[][] {
  const { ResultSet = data, results, features } = asRecord(data);
  const found = [asRecord(ResultSet).Result ?? results ?? features ?? data].flat();
  return found.map(asRecord).map(flatten).filter((place) => (place.latitude ?? place.lat) !== undefined).map(
    (place) => {
      const parts = [place.display_name ?? place.name ?? place.city, place.state ?? place.admin1, place.country];
      return [
        [...new Set(parts)].filter(Boolean).join(", "),
        `${place.latitude ?? place.lat}`,
        `${place.longitude ?? place.lon}`,
      ];
    },
  );
}

function flatten({ properties, geometry, ...rest }: UnknownRecord): UnknownRecord {
  const [longitude, latitude] = [asRecord(geometry).coordinates].flat();
  const fields = Object.entries({ longitude, latitude, ...asRecord(properties), ...rest });
  return Object.fromEntries(fields.map(([name, value]) => [name.toLowerCase(), value]));
}
