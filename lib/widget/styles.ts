/** Every colour but the lightbox's is mixed from the page's own, so the widget suits light and dark pages alike. */
export const STYLES = `
:host { display: block; container-type: inline-size; --line: color-mix(in srgb, currentColor 16%, transparent); --wash: color-mix(in srgb, currentColor 7%, transparent) }
:host([hidden]) { display: none }
* { box-sizing: border-box }
ul, p, figure { margin: 0; padding: 0; list-style: none }
a, button { color: inherit; font: inherit }
button { padding: 0; border: 0; background: none; cursor: pointer }
:focus-visible { outline: 2px solid; outline-offset: 2px }
[part=status]:not(:empty) { padding: 1.25em; border-radius: .5em; background: var(--wash); overflow-wrap: anywhere }
[part=status].error { border-inline-start: 4px solid #d9534f }
[part=status].loading::before { content: ""; display: inline-block; width: .8em; height: .8em; margin-inline-end: .6em; vertical-align: -.15em; border: 2px solid var(--line); border-top-color: currentColor; border-radius: 50% }
@media (prefers-reduced-motion: no-preference) { [part=status].loading::before { animation: spin .8s linear infinite } }
@keyframes spin { to { rotate: 1turn } }
.rows li { display: flex; gap: 1em; align-items: start; padding: .9em 0 }
.rows li + li { border-top: 1px solid var(--line) }
.words { flex: 1; min-width: 0; overflow-wrap: anywhere }
[part=title] { font-weight: 600; line-height: 1.3; text-decoration: none }
a:hover { text-decoration: underline }
[part=meta] { margin-top: .15em; font-size: .82em; color: color-mix(in srgb, currentColor 78%, transparent) }
[part=summary] { margin-top: .3em; font-size: .92em; line-height: 1.4; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden }
[part=image] { display: block; flex: none; width: 6.5em; height: auto; aspect-ratio: 4 / 3; object-fit: cover; overflow: hidden; border-radius: .4em; background: var(--wash) }
@container (max-width: 22em) { .rows [part=image] { width: 4em; aspect-ratio: 1 } }
.grid { display: grid; gap: .5em; grid-template-columns: repeat(4, minmax(0, 1fr)) }
@container (max-width: 22em) { .grid { grid-template-columns: repeat(2, minmax(0, 1fr)) } }
@container (min-width: 56em) { .grid { grid-template-columns: repeat(8, minmax(0, 1fr)) } }
.grid button, .grid img { display: block; width: 100%; aspect-ratio: 1; border-radius: .4em }
.grid button:hover { opacity: .85 }
dialog { width: min(94vw, 96vh, 56em); max-width: none; padding: 0; border: 0; border-radius: .6em; background: #16181d; color: #fff }
dialog::backdrop { background: #000c }
dialog img { display: block; width: 100%; height: min(72vh, 70.5vw, 42em); object-fit: contain; background: #000 }
figcaption { min-height: 4.2em; padding: .7em; padding-inline: 1em 9.5em; overflow-wrap: anywhere; line-height: 1.4 }
small { display: block; color: #c4c9d4 }
.controls { position: absolute; inset-inline-end: .5em; bottom: .7em; display: flex; gap: .15em }
.controls button { width: 1.85em; height: 1.85em; border-radius: 50%; font-size: 1.5em; line-height: 1 }
.controls button:hover { background: #fff2 }
`;
