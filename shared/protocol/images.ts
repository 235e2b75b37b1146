import { z } from 'zod';
import { MAX_FILE_NAME, MAX_IMAGES } from '../graphics/images';
import { channel, command } from './define';
import { logoFile } from './look';
import { MAX_ROSTER_TEXT } from './roster';

/** A driver by user name, or a team by its name. */
export const imageOwner = z.object({ kind: z.enum(['driver', 'team']), name: z.string().min(1).max(MAX_ROSTER_TEXT) });

/** `title` is the name on air. */
const titledOwner = imageOwner.extend({ title: z.string() });
export type ImageOwner = z.output<typeof titledOwner>;

const assignedImage = titledOwner.extend({ file: logoFile });
export type AssignedImage = z.output<typeof assignedImage>;

/** One entry of `GET /api/images`. */
export interface ImageSlot extends ImageOwner {
  number: string | null;
  file: string | null;
  /** It has a picture, but is in neither the roster nor the session. */
  absent: boolean;
}

/** `POST` and `PUT /api/images` answer with this. */
export interface ImageReply extends AssignedImage {
  replaced: boolean;
}

const match = z.union([
  z.object({ file: z.string(), owner: titledOwner, by: z.string() }),
  /** `picture` is false if it would be refused whoever it was given to. */
  z.object({ file: z.string(), problem: z.string(), picture: z.boolean() }),
]);
export type ImageMatch = z.output<typeof match>;

export const imagesCommands = {
  'images.match': command({
    summary: 'Says which driver or team each file name stands for, or why it stands for none. It changes nothing.',
    body: z.object({ files: z.array(z.string().max(MAX_FILE_NAME)).max(MAX_IMAGES) }),
    example: { files: ['07.jpg', 'teams/Ember_Racing.png'] },
    result: z.array(match),
  }),
  'images.remove': command({
    summary: "Removes a driver's photo, by user name, or a team's logo.",
    body: imageOwner,
    example: { kind: 'driver', name: 'driver1' },
  }),
};

export const imagesChannels = {
  images: channel({
    summary: "Drivers' photos and teams' logos. Each `file` is at `/api/look/logos/FILE`.",
    audience: 'public',
    value: z.array(assignedImage),
    everyMs: 500,
  }),
};
