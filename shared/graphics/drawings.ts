// Helmets and badges as SVG, for a driver with no photo and for the demo and the sample. Colours are `#rrggbb`.

const SHELL =
  'M36 112C33 62 64 28 106 28c38 0 61 25 66 57l8 45c2 13-3 23-15 27l-34 7c-30-2-63-11-82-22-8-8-12-18-13-30z';
const VISOR = 'M98 78c22-7 53-7 73-1l7 38c-25 5-55 2-73-9-9-6-11-18-7-28z';
const SUIT = 'M4 200c6-22 30-34 56-42l6-20 66 14v14c28 6 54 14 62 34z';

const STRIPES = [
  'M30 96C56 58 112 46 176 60v12C118 60 64 72 30 116z',
  'M20 20h170v44C130 52 70 58 20 90z',
  'M30 112l62 6 90 12v12l-94-10-58-4zM60 40l14-8c30 2 70 12 96 30v8C140 52 96 42 60 40z',
  'M30 70l52 26-52 30v-18l24-12-24-12zM62 40l58 26H96L52 48z',
  'M20 104c40 4 60 22 170 26v40H20z',
];
const TRIMS = ['#f4f6fa', '#14171f', '#ffd23f', '#f4f6fa', '#1d3fa8', '#14171f', '#ff5a36'];

const BADGES = [
  'M50 6l44 44-44 44L6 50zm0 24L30 50l20 20 20-20z',
  'M8 18h30l28 32-28 32H8l28-32zm42 0h16l28 32-28 32H50l28-32z',
  'M50 4l12 34 34 12-34 12-12 34-12-34L4 50l34-12z',
  'M14 8h72v46C86 76 68 88 50 96 32 88 14 76 14 54zm14 24v14l22 16 22-16V32L50 48z',
  'M50 6a44 44 0 1 0 .1 0zm8 14L30 56h16l-4 24 28-36H54z',
  'M4 84L38 16l14 28-20 40zm40 0l24-48 28 48z',
  'M50 4l40 23v46L50 96 10 73V27zm0 28a18 18 0 1 0 .1 0z',
];

const pick = (list: string[], index: number): string => list[index % list.length] ?? '';
const svg = (size: number, inside: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${inside}</svg>`;

/** A plain helmet on nothing, or with `design`, a painted one before a backdrop. */
export function drawHelmet(colour: string, design?: number): string {
  const painted = design !== undefined;
  const backdrop = `<path d="M0 0h200v200H0z" fill="#161a23"/><path d="M0 0h200v200H0z" fill="${colour}" opacity=".3"/>
    <path d="M120 0h50L90 200H40zM182 0h14l-80 200h-14z" fill="#fff" opacity=".08"/>`;
  const stripes = `<clipPath id="shell"><path d="${SHELL}"/></clipPath>
    <path d="${pick(STRIPES, design ?? 0)}" fill="${pick(TRIMS, design ?? 0)}" clip-path="url(#shell)"/>`;
  return svg(
    200,
    `${painted ? backdrop : ''}<path d="${SUIT}" fill="#3a4150"/><path d="${SHELL}" fill="${colour}"/>
    ${painted ? stripes : ''}
    <path d="M37 118c36 22 92 32 143 18-1 10-5 18-15 21l-34 7c-30-2-63-11-82-22-7-7-10-14-12-24z" opacity=".22"/>
    <path d="M56 72c8-18 26-32 48-34-18 6-32 18-40 37z" fill="#fff" opacity=".4"/>
    <path d="${SHELL}" fill="none" stroke="#0b0d12" stroke-opacity=".45" stroke-width="1.5"/>
    <path d="${VISOR}" fill="#0d1017"/><path d="M124 81c14-2 30-2 43 1l2 9c-14-4-32-6-49-4z" fill="#9fc4ee" opacity=".5"/>
    <circle cx="107" cy="92" r="4.5" fill="#6b7486"/>
    <path d="M150 131l20-2M152 139l19-2" stroke="#0d1017" stroke-width="3" stroke-linecap="round"/>`,
  );
}

export const drawBadge = (colour: string, design: number): string =>
  svg(100, `<path d="${pick(BADGES, design)}" fill="${colour}" fill-rule="evenodd"/>`);
