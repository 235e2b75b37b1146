import { z } from 'zod';
import { GRAPHICS } from '../graphics/catalogue';
import { CANVAS } from '../graphics/layout';
import { bareCommand, channel, command, label } from './define';

const THEMES = ['carbon', 'paper', 'apex'] as const;
const NAME_STYLES = ['full', 'initial', 'surname', 'short', 'userName'] as const;

export const MAX_SPONSORS = 12;

const colour = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as #ffb400');

/** The overlay's content security policy is what stops a fetch; this only says so before it fails in silence. */
const reachesOutside = (css: string): boolean =>
  /@import|url\(\s*['"]?\s*(https?:|\/\/)/i.test(css.replace(/\/\*[^]*?(\*\/|$)/g, ''));

const style = z.object({
  /** The league's name, over the tower and the full screens. */
  title: z.string().trim().max(60),
  theme: z.enum(THEMES),
  accent: colour,
  /** Picks out the car on air; null leaves it to the theme. */
  highlight: colour.nullable(),
  nameStyle: z.enum(NAME_STYLES),
  capitals: z.boolean(),
  flags: z.boolean(),
  units: z.enum(['metric', 'imperial']),
  scale: z.number().min(0.7).max(1.25),
  css: z
    .string()
    .max(200_000)
    .refine((css) => !reachesOutside(css), 'cannot use @import or an outside address; embed the file as a data: URL'),
});

const placement = z.object({
  x: z.number().min(0).max(CANVAS.width),
  y: z.number().min(0).max(CANVAS.height),
  scale: z.number().min(0.5).max(2).default(1),
});

/** Named after its content. */
export const logoFile = z.string().regex(/^[0-9a-f]{32}\.(png|jpeg|webp|svg)$/, 'must name an uploaded logo');

export const lookSchema = style.extend({
  /** Only the graphics that were moved. */
  layout: z.partialRecord(z.enum(GRAPHICS), placement),
  logo: logoFile.nullable(),
  sponsors: z.array(logoFile).max(MAX_SPONSORS),
});
export type Look = z.output<typeof lookSchema>;

const profile = z.object({ name: label });

export const lookCommands = {
  'look.set': command({
    summary: "Changes the graphics' theme, colours, names, units, scale or custom CSS.",
    body: style.partial(),
    example: { theme: 'apex', accent: '#e10600' },
  }),
  'look.place': command({
    summary:
      "Puts a graphic's top left corner at a point of the 1920×1080 canvas. Null puts it back in its default place.",
    body: z.object({
      graphic: z.enum(GRAPHICS).refine((name): boolean => name !== 'tags', 'cannot be tags, which follow the cars'),
      place: placement.nullable(),
    }),
    example: { graphic: 'map', place: { x: 1400, y: 140, scale: 1.2 } },
  }),
  'look.resetLayout': bareCommand('Puts every graphic back at its default place.'),
  'look.removeLogo': command({
    summary: "Takes the league's logo, or a sponsor's, out of the look.",
    body: z.object({ kind: z.enum(['league', 'sponsor']), index: z.int().min(0).max(MAX_SPONSORS).default(0) }),
    example: { kind: 'sponsor', index: 0 },
  }),
  'look.saveAs': command({
    summary: 'Copies the look to a new profile, and switches to that profile.',
    body: profile,
    example: { name: 'Endurance' },
  }),
  'look.use': command({ summary: 'Puts a profile on air.', body: profile, example: { name: 'Endurance' } }),
  'look.delete': command({ summary: 'Deletes a profile not in use.', body: profile, example: { name: 'Endurance' } }),
};

export const lookChannels = {
  look: channel({ summary: "The league's look.", audience: 'public', value: lookSchema, everyMs: 50 }),
  looks: channel({
    summary: 'The saved profiles, and the one in use.',
    value: z.object({ active: z.string(), names: z.array(z.string()) }),
  }),
};
