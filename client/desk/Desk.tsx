import type { ReactNode } from 'react';
import { DemoMark } from '../common/DemoMark';
import { ActionButton } from './keys';
import { openSetup } from './shell/setup';
import { SetupDialog } from './shell/SetupDialog';
import { Toast } from './shell/Toast';

export function Desk(): ReactNode {
  return (
    <>
      <DemoMark />
      <ActionButton action={{ id: 'desk.setup', label: 'Set-up', group: 'Desk', key: 'Backquote', run: openSetup }} />
      <SetupDialog />
      <Toast />
    </>
  );
}
