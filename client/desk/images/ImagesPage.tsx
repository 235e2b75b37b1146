import { useEffect, useState, type ReactNode } from 'react';
import { IMAGE_EXTENSIONS, MAX_IMAGE_BYTES, MAX_IMAGE_MEGAPIXELS, ownerKey } from '../../../shared/graphics/images';
import { logoAddress } from '../../../shared/graphics/look';
import type { ImageSlot } from '../../../shared/protocol/images';
import { useChannel, useChannelPart } from '../../common/channels';
import { requestJson } from '../../common/commands';
import { FileButton } from '../../common/files';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DropZone } from '../forms/DropZone';
import { Waiting } from '../forms/fields';
import { act, attempt } from '../shell/act';
import { chosenFiles, droppedFiles } from './broughtFiles';
import { importFiles, upload } from './importing';
import { ImportReport } from './ImportReport';
import './images.css';

const ACCEPT = IMAGE_EXTENSIONS.map((extension) => `.${extension}`).join();

function useSlots(): ImageSlot[] | undefined {
  const images = useChannel('images');
  const roster = useChannel('roster');
  const field = useChannelPart('timing', (rows) =>
    rows
      .map(({ name }) => name)
      .sort()
      .join(),
  );
  const [slots, setSlots] = useState<ImageSlot[]>();
  useEffect(() => {
    let wanted = images !== undefined;
    const load = async (): Promise<void> => {
      const all = await requestJson<ImageSlot[]>('/api/images');
      if (wanted) setSlots(all);
    };
    if (wanted) void attempt(load);
    return () => void (wanted = false);
  }, [images, roster, field]);
  return slots;
}

function Slot({ slot }: { slot: ImageSlot }): ReactNode {
  const { kind, name, title, number, file, absent } = slot;
  const about = absent
    ? 'Not in the roster'
    : [number && `#${number}`, name !== title && name].filter(Boolean).join(' ');
  return (
    <li className="image-slot" data-kind={kind} aria-label={title}>
      <span className="image-frame">{file && <img src={logoAddress(file)} alt="" loading="lazy" />}</span>
      <div>
        <b title={title}>{title}</b>
        <p className="hint">{about}</p>
        <div className="row">
          <FileButton accept={ACCEPT} onFiles={(chosen) => void attempt(() => upload(slot, chosen))}>
            Choose…
          </FileButton>
          {file && (
            <ConfirmButton question="Remove it?" onConfirm={() => act('images.remove', { kind, name })}>
              Remove
            </ConfirmButton>
          )}
        </div>
      </div>
    </li>
  );
}

function Slots({ title, slots }: { title: string; slots: ImageSlot[] }): ReactNode {
  if (slots.length === 0) return null;
  return (
    <>
      <h3>
        {title}: {slots.filter(({ file }) => file).length} of {slots.length}
      </h3>
      <ul className="image-slots">
        {slots.map((slot) => (
          <Slot key={ownerKey(slot)} slot={slot} />
        ))}
      </ul>
    </>
  );
}

export function ImagesPage(): ReactNode {
  const slots = useSlots();
  if (!slots) return <Waiting />;
  const choose = (...files: File[]): void => void attempt(() => importFiles(chosenFiles(files)));
  return (
    <div className="stack">
      <DropZone onDrop={(dropped) => void attempt(async () => importFiles(await droppedFiles(dropped)))}>
        Drop drivers' photos and teams' logos here, or their folder.
        <FileButton accept={ACCEPT} multiple onFiles={choose}>
          Choose files…
        </FileButton>
        <FileButton folder onFiles={choose}>
          Choose a folder…
        </FileButton>
      </DropZone>
      <p className="hint">
        Name each file after a user name, a driver, a car number or a team, such as 07.jpg or Ember_Racing.png. Use PNG,
        JPEG, WebP or SVG, up to {MAX_IMAGE_BYTES / 1_000_000} MB and {MAX_IMAGE_MEGAPIXELS} megapixels. They go on air
        at once.
      </p>
      <ImportReport slots={slots} />
      {slots.length === 0 && <p className="empty">There is nobody to give a photo to yet. Fill in the roster first.</p>}
      <Slots title="Drivers' photos" slots={slots.filter(({ kind }) => kind === 'driver')} />
      <Slots title="Teams' logos" slots={slots.filter(({ kind }) => kind === 'team')} />
    </div>
  );
}
