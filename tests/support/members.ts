const FIRST = "Ann,Bob,Cara,Dev,Elin,Femi,Gus,Hana,Ivo,Jude,Kit,Lena,Milo,Nia,Omar".split(",");
const LAST =
  "Abbott,Birch,Clay,Dunn,Ellis,Frost,Gray,Hale,Irwin,Joshi,Khan,Lowe,Marsh,Nash,Okafor,Pike,Quinn,Reed,Shaw,Tate"
    .split(",");
const CATEGORIES = ["Potter", "Weaver", "Printer", "Joiner"];
const TOWNS = ["Ashby", "Blaby", "Croft", "Desford", "Earl & Co", "Fleckney", "Groby"];

/** A club's 300 members. Fifteen share each surname. */
export const MEMBERS = Array.from({ length: 300 }, (_, i) => ({
  Name: `${FIRST[i % 15]} ${LAST[Math.floor(i / 15)]}`,
  Category: CATEGORIES[i % 4],
  Town: TOWNS[i % 7],
  Phone: `+44 1632 960${`${i}`.padStart(3, "0")}`,
  Fee: `£${(i * 7) % 300 + 5}`,
}));

export const MEMBERS_CSV = [Object.keys(MEMBERS[0]), ...MEMBERS.map(Object.values)].join("\n");

/** The names of the members who have these values. */
export const namesWith = (values: Record<string, string>) =>
  MEMBERS.filter((member) => Object.entries(values).every(([name, value]) => member[name].includes(value)))
    .map(({ Name }) => Name);
