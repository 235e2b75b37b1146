import type { ReactNode } from 'react';
import { CopyField } from '../forms/CopyField';

export function OverlayPage(): ReactNode {
  return (
    <div className="stack">
      <h3>The overlay in OBS</h3>
      <CopyField label="The overlay's address" text={`${location.origin}/overlay`} />
      <ol className="steps">
        <li>In OBS, add a Game Capture of LFS.</li>
        <li>Above it, add a Browser source and paste this address as its URL.</li>
        <li>Set its width to 1920 and its height to 1080.</li>
        <li>On the desk, switch on Clean picture to hide the game's own display.</li>
      </ol>
      <h3>Timing for commentators</h3>
      <CopyField label="The timing page's address" text={`${location.origin}/timing`} />
    </div>
  );
}
