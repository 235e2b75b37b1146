// The library's main file would load the names in every language.
import countries from 'i18n-iso-countries/index.js';
import english from 'i18n-iso-countries/langs/en.json' with { type: 'json' };

/** Where the codes of sport (IOC and FIA) and everyday names differ from ISO 3166. */
const OTHER_NAMES = `
  AE UAE, AG ANT, AO ANG, AW ARU, BB BAR, BD BAN, BG BUL, BM BER, BS BAH, BW BOT, CH SUI, CL CHI, CR CRC, DE GER,
  DK DEN, DZ ALG, FJ FIJ, GB UK, GB ENG, GB SCO, GB WAL, GB NIR, GB England, GB Scotland, GB Wales, GB Britain,
  GB Northern Ireland, GR GRE, GT GUA, HN HON, HR CRO, HT HAI, ID INA, IR IRI, KH CAM, KW KUW, LK SRI, LV LAT, LY LBA,
  MC MON, MD Moldova, MG MAD, MK Macedonia, MM MYA, MN MGL, MU MRI, MY MAS, NG NGR, NI NCA, NL NED, NL Holland, NP NEP,
  OM OMA, PH PHI, PR PUR, PT POR, PY PAR, SA KSA, SD SUD, SG SIN, SI SLO, SV ESA, TT TRI, TW TPE, TZ TAN, UY URU,
  VN VIE, XK KOS, ZA RSA, ZM ZAM, ZW ZIM`;

const keyOf = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/^the /, '')
    .replaceAll('&', 'and')
    .replace(/[^\p{L}\p{N}]/gu, '');

function listCountries(): Map<string, string> {
  countries.registerLocale(english);
  const everyday = new Intl.DisplayNames('en', { type: 'region' });
  const codes = new Map<string, string>();
  for (const pair of OTHER_NAMES.split(',').map((text) => text.trim()))
    codes.set(keyOf(pair.slice(3)), pair.slice(0, 2));
  for (const [code, names] of Object.entries(countries.getNames('en', { select: 'all' }))) {
    const emoji = String.fromCodePoint(...[...code].map((letter) => letter.charCodeAt(0) + 0x1f1a5));
    codes.set(emoji, code);
    for (const name of [code, countries.alpha2ToAlpha3(code), everyday.of(code), ...names]) {
      if (name) codes.set(keyOf(name), code);
    }
  }
  return codes;
}

let codes: Map<string, string> | undefined;

/** ISO 3166 alpha-2, from a code of two or three letters, an English name or a flag emoji. */
export function countryCode(text: string): string | undefined {
  codes ??= listCountries();
  return codes.get(text) ?? codes.get(keyOf(text));
}
