import { useEffect, useState, type ReactNode } from 'react';
import type { Look } from '../../../shared/protocol/look';
import { messageOf } from '../../../shared/refusal';
import { saveFile } from '../../common/files';
import type { Sheet } from '../../common/sheet/sheet';
import { drawPicture } from './picture';

/** Calls `found` once the overlay in `frame` has drawn its stage. */
function awaitStage({ contentDocument: page }: HTMLIFrameElement, found: (stage: Element) => void): void {
  const observer = new MutationObserver(look);
  function look(): void {
    const stage = page?.querySelector('.stage');
    if (!stage) return;
    observer.disconnect();
    found(stage);
  }
  if (page) observer.observe(page, { childList: true, subtree: true });
  look();
}

export function PicturePreview({ sheet, look }: { sheet: Sheet; look: Look }): ReactNode {
  const [stage, setStage] = useState<Element>();
  const [drawn, setDrawn] = useState<{ picture?: Blob; address?: string; problem?: string }>({});
  useEffect(() => {
    if (!stage) return;
    let address: string | undefined;
    let wanted = true;
    drawPicture(sheet, look, stage).then(
      (picture) => wanted && setDrawn({ picture, address: (address = URL.createObjectURL(picture)) }),
      (error) => wanted && setDrawn({ problem: messageOf(error) }),
    );
    return () => {
      wanted = false;
      if (address) URL.revokeObjectURL(address);
    };
  }, [sheet, look, stage]);

  const { picture, address, problem } = drawn;
  const fileName = `${`${sheet.title} ${sheet.subtitle}`.match(/[\p{L}\p{N}]+/gu)?.join('-')}.png`;
  return (
    <>
      <iframe
        className="publish-frame"
        title="The look of the picture"
        src="/overlay?sample&show=logo"
        onLoad={({ currentTarget }) => awaitStage(currentTarget, setStage)}
      />
      <div className="row">
        <button
          type="button"
          className="primary"
          disabled={!picture}
          onClick={() => picture && saveFile(fileName, picture)}
        >
          Save as PNG
        </button>
        {problem && <p className="problem">{problem}</p>}
      </div>
      {address && <img src={address} alt={`${sheet.title}, as it will be saved`} />}
    </>
  );
}
