// Drivers' photos and teams' logos, free of zod so that the overlay can import it.
import type { AssignedImage } from '../protocol/images';
import type { TimingRow } from '../protocol/race';

export const MAX_IMAGES = 2000;
export const MAX_IMAGE_BYTES = 30_000_000;
export const MAX_IMAGE_MEGAPIXELS = 50;
export const MAX_FILE_NAME = 400;
export const IMAGE_EXTENSIONS = ['png', 'jpg', 'jpeg', 'jfif', 'webp', 'svg'];

/** Neither a user name nor a team's name depends on letter case. */
export const ownerKey = ({ kind, name }: Pick<AssignedImage, 'kind' | 'name'>): string =>
  `${kind} ${name.trim().normalize().toLowerCase()}`;

type Car = Pick<TimingRow, 'ai' | 'name' | 'userName' | 'team'>;

/** Gives the file of a car's photo or team logo, if it has one. */
export interface ImageFinder {
  photo: (car: Car) => string | undefined;
  logo: (car: Car) => string | undefined;
}

export function imageFinder(images: AssignedImage[]): ImageFinder {
  const byOwner = new Map(images.map((image) => [ownerKey(image), image.file]));
  const byTitle = new Map(images.map(({ kind, title, file }) => [ownerKey({ kind, name: title }), file]));
  return {
    // An AI driver has its owner's user name, and its row has only the name that it goes by on air.
    photo: ({ ai, name, userName }) =>
      (ai ? byTitle : byOwner).get(ownerKey({ kind: 'driver', name: ai ? name : userName })),
    logo: ({ team }) => (team ? byOwner.get(ownerKey({ kind: 'team', name: team })) : undefined),
  };
}
