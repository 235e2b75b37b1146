// Half-width katakana and symbols are common in nicknames, and the main Japanese font file lacks them.

/** The characters to take from each numbered slice of Noto Sans JP. */
const RANGES: Record<string, string> = {
  3: 'U+FF66, U+FF69, U+FF87',
  60: 'U+FF95',
  63: 'U+FF96',
  69: 'U+FF6B',
  70: 'U+FF94',
  71: 'U+FF7F, U+FF88',
  72: 'U+FF67, U+FF82, U+FF93',
  73: 'U+FF6A, U+221E',
  74: 'U+FF79, U+FF90',
  75: 'U+FF6E, U+FF7E, U+FF85, U+2642, U+2640',
  76: 'U+FF68, U+FF6D, U+FF9C',
  77: 'U+FF74, U+FF91',
  78: 'U+FF6C, U+FF73, U+FF75, U+FF86, U+FF8D, U+FF92',
  79: 'U+FF8B, U+25B3',
  80: 'U+FF7B, U+FF8E, U+FF8F, U+25A1',
  81: 'U+FF9A',
  82: 'U+FF81',
  83: 'U+FF64, U+FF7A, U+FF83',
  84: 'U+FF76, U+FF9B',
  85: 'U+FF71, U+FF89, U+FF97, U+25C7',
  86: 'U+FF61, U+FF77, U+FF98, U+FF99',
  87: 'U+FF7C, U+FF8A',
  88: 'U+FF80, U+25BD',
  89: 'U+FF62, U+FF63',
  90: 'U+FF6F, U+FF72, U+FF78, U+FF7D, U+FF84, U+FF8C',
  92: 'U+FF9D',
  93: 'U+25CE',
  94: 'U+FF70, U+2190',
  95: 'U+25B2, U+2193',
  96: 'U+FF9E, U+FF9F',
  97: 'U+25C6',
  98: 'U+25CB',
  99: 'U+2191',
  101: 'U+25BC',
  102: 'U+25CF',
  103: 'U+FF65',
  105: 'U+25A0',
  107: 'U+2192',
  108: 'U+2605, U+2606',
  109: 'U+266A',
};

// The same slices again, because Vite bundles only what a literal pattern names.
const FILES = import.meta.glob<string>('./noto-sans-jp-{3,60,63,69,7?,8?,90,9[2-9],10[1235789]}-600-normal.woff2', {
  base: '../../node_modules/@fontsource/noto-sans-jp/files',
  exhaustive: true,
  eager: true,
  query: '?url',
  import: 'default',
});

// The browser fetches a slice only when a name needs it.
for (const [slice, unicodeRange] of Object.entries(RANGES)) {
  const source = `url(${FILES[`./noto-sans-jp-${slice}-600-normal.woff2`]})`;
  document.fonts.add(new FontFace('Gantry Nicknames', source, { weight: '600', unicodeRange }));
}
