/** The legacy encodings in which spreadsheets save CSV, the commonest first. */
export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  'windows-1253': 'Greek',
  'windows-932': 'Japanese',
  'windows-949': 'Korean',
  'windows-936': 'Simplified Chinese',
  'windows-950': 'Traditional Chinese',
  macintosh: 'Macintosh',
  cp850: 'MS-DOS',
} as const;
export type CodePage = keyof typeof CODE_PAGES;
