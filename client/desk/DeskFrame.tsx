import type { ReactNode } from 'react';
import { useServerConnected } from '../common/channels';
import { ErrorBoundary } from '../common/ErrorBoundary';
import { RaceControlBar } from './raceControl/RaceControlBar';
import { ReplayBar } from './replay/ReplayBar';
import { SetupDialog } from './setup/SetupDialog';
import { Toast } from './shell/Dialog';

interface Props {
  className: string;
  header: ReactNode;
  children: ReactNode;
}

/** What the full desk and the narrow one both have around their panels. */
export function DeskFrame({ className, header, children }: Props): ReactNode {
  const online = useServerConnected();
  return (
    <div className={`desk ${className} ${online ? '' : 'stale'}`}>
      {header}
      <ErrorBoundary name="Race control">
        <RaceControlBar />
      </ErrorBoundary>
      <main>{children}</main>
      <ErrorBoundary name="Replay control">
        <ReplayBar />
      </ErrorBoundary>
      <SetupDialog />
      <Toast />
    </div>
  );
}
