// Eight scenes, each drawn in two lights.
interface Light {
  sky: [top: string, horizon: string];
  sun: string;
  /** From the farthest land to the nearest. */
  land: [string, string, string];
  accent: string;
}

const DAY: Light = {
  sky: ["#5fb4e8", "#dff3fb"],
  sun: "#fff6c9",
  land: ["#8fbfc9", "#4f9a8f", "#22615f"],
  accent: "#e8563f",
};
const DAWN: Light = {
  sky: ["#8f9fe0", "#ffd9c0"],
  sun: "#fff4e0",
  land: ["#b493b8", "#7d6aa3", "#433f75"],
  accent: "#ff8f6b",
};
const DUSK: Light = {
  sky: ["#7a3b78", "#ffb35c"],
  sun: "#ffe9a8",
  land: ["#c8645f", "#843c5a", "#3f2144"],
  accent: "#ffd166",
};
const NIGHT: Light = {
  sky: ["#0d1436", "#35508f"],
  sun: "#eef2ff",
  land: ["#2c4379", "#1b2c58", "#0c1531"],
  accent: "#ffd97a",
};
const HAZE: Light = {
  sky: ["#f2c879", "#fdf1d6"],
  sun: "#ffffff",
  land: ["#e5ad6a", "#cf8447", "#94502f"],
  accent: "#2f7f6f",
};

const shape = (path: string, fill: string, opacity = 1): string =>
  `<path d="${path}" fill="${fill}" opacity="${opacity}"/>`;
const repeat = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => draw(i)).join("");
const hill = (y: number, rise: number, fill: string): string => shape(`M0 ${y}q200 ${-rise} 400 0t400 0V600H0z`, fill);
const pine = (x: number, y: number, size: number, fill: string): string =>
  `<path transform="translate(${x} ${y}) scale(${size})" d="M0-100l22 40h-10l20 35h-12l20 35H5v14H-5V10h-35l20-35h-12l20-35h-10z" fill="${fill}"/>`;
const sea = ({ land, sun }: Light): string =>
  shape("M0 390h800v210H0z", land[1]) +
  repeat(7, (i) => shape(`M${470 - i * 9 + i % 2 * 30} ${404 + i * 26}h${90 + i * 12}v5h-${90 + i * 12}z`, sun, 0.4));

const SCENES = {
  peaks: ({ land, sun }: Light): string =>
    shape("M0 430l150-170 90 90 140-200 170 230 100-110 150 150v180H0z", land[0]) +
    shape("M380 150l62 84-40-16-24 34-22-38-36 22z", sun, 0.9) +
    shape("M0 520l230-160 190 130 170-100 210 120v90H0z", land[1]) + hill(555, 60, land[2]),
  sail: (light: Light): string =>
    shape("M0 390q110-80 260 0z", light.land[0]) + sea(light) + shape("M335 190v250H200z", light.sun) +
    shape("M348 240l92 200h-92z", light.accent) + shape("M190 452h270l-45 46H230z", light.land[2]),
  lighthouse: (light: Light): string =>
    sea(light) + shape("M300 178l500-80v150z", light.sun, 0.3) + shape("M272 200h56l20 230h-96z", light.sun) +
    shape("M267 255h66l4 45h-74zM259 345h82l4 45h-90z", light.accent) + shape("M282 160h36v34h-36z", light.accent) +
    shape("M270 162l30-34 30 34zM262 192h76v12h-76zM0 470l130-20 80-30h180l60 70 70 110H0z", light.land[2]),
  dunes: ({ land }: Light): string =>
    hill(360, 110, land[0]) + hill(440, -130, land[1]) + hill(540, 120, land[2]) +
    `<path d="M250 500V330m0 100h-22q-22 0-22-22v-36m44 28h22q22 0 22-22v-28" fill="none" stroke="${
      land[2]
    }" stroke-width="22" stroke-linecap="round"/>`,
  pines: ({ land }: Light): string =>
    hill(380, 70, land[0]) + repeat(11, (i) => pine(i * 80, 440 + i % 3 * 10, 1.1, land[1])) + hill(460, -30, land[1]) +
    repeat(5, (i) => pine(40 + i * 175, 545 + i % 2 * 20, 2.2 - i % 2 * 0.5, land[2])) + hill(575, 25, land[2]),
  skyline: ({ land, accent }: Light): string =>
    repeat(10, (i) => shape(`M${i * 82} 600V${290 + i * 47 % 110}h70V600z`, land[0])) +
    repeat(7, (i) => {
      const [x, y] = [i * 118 - 6, 330 + i * 83 % 150];
      const windows = repeat(
        18,
        (w) => (w * 7 + i * 3) % 5 < 3 ? `M${x + 16 + w % 3 * 28} ${y + 22 + Math.floor(w / 3) * 40}h14v20h-14z` : "",
      );
      return shape(`M${x} 600V${y}h102V600z`, land[2]) + shape(windows, accent, 0.85);
    }),
  balloons: ({ land, accent, sun }: Light): string =>
    hill(470, 80, land[0]) + hill(520, -70, land[1]) + hill(580, 60, land[2]) +
    [[290, 220, 1.5], [620, 340, 0.7], [130, 370, 0.45]].map(([x, y, size]) =>
      `<g transform="translate(${x} ${y}) scale(${size})">${
        shape("M-14 72C-100-10-55-75 0-75s100 65 14 147z", accent)
      }${shape("M-5 72C-40-10-22-75 0-75s40 65 5 147z", sun)}${shape("M-12 72h2v12h20V72h2v30h-24z", land[2])}</g>`
    ).join(""),
  turbines: ({ land, sun }: Light): string =>
    hill(420, -70, land[0]) +
    [[290, 230, 1.3, 15], [470, 330, 0.8, 55], [670, 340, 0.6, 90]].map(([x, y, size, turn]) =>
      `<g transform="translate(${x} ${y}) scale(${size})" fill="${sun}"><path d="M-3 0h6l5 240H-8z"/><circle r="9"/>${
        repeat(3, (i) => `<path transform="rotate(${turn + i * 120})" d="M0 0l-10-30 10-90 5 90z"/>`)
      }</g>`
    ).join("") + hill(480, 60, land[1]) + hill(560, -60, land[2]),
};

/** The sample pictures. */
export const PICTURES: { title: string; scene: keyof typeof SCENES; light: Light }[] = [
  { title: "First light on the ridge", scene: "peaks", light: DAWN },
  { title: "A fair wind", scene: "sail", light: DAY },
  { title: "The beam at midnight", scene: "lighthouse", light: NIGHT },
  { title: "Dunes at noon", scene: "dunes", light: HAZE },
  { title: "Pines at sundown", scene: "pines", light: DUSK },
  { title: "The town stays up", scene: "skyline", light: NIGHT },
  { title: "Three balloons", scene: "balloons", light: HAZE },
  { title: "Turbines on the downs", scene: "turbines", light: DAY },
  { title: "Home before dark", scene: "sail", light: DUSK },
  { title: "The point on a clear day", scene: "lighthouse", light: DAY },
  { title: "Morning rooftops", scene: "skyline", light: DAWN },
  { title: "Snow by moonlight", scene: "peaks", light: NIGHT },
  { title: "The green wood", scene: "pines", light: DAY },
  { title: "Early ascent", scene: "balloons", light: DAWN },
  { title: "Evening breeze", scene: "turbines", light: DUSK },
  { title: "Cold desert", scene: "dunes", light: NIGHT },
];

/** One of the pictures, as SVG. */
export function drawPicture(index: number): string {
  const { scene, light } = PICTURES[index];
  const stars = light === NIGHT
    ? repeat(36, (i) => `<circle cx="${i * 211 % 800}" cy="${i * i * 37 % 300}" r="2" fill="#fff" opacity=".7"/>`)
    : "";
  const sunY = light === DUSK || light === DAWN ? 270 : 155;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600" viewBox="0 0 800 600">` +
    `<linearGradient id="sky" x2="0" y2=".7"><stop stop-color="${light.sky[0]}"/><stop offset="1" stop-color="${
      light.sky[1]
    }"/></linearGradient>` +
    `${shape("M0 0h800v600H0z", "url(#sky)")}${stars}<circle cx="540" cy="${sunY}" r="52" fill="${light.sun}"/>${
      SCENES[scene](light)
    }</svg>`;
}
