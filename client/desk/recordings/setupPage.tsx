import type { ReactNode } from 'react';
import type { SetupPage } from '../setup/pages';
import { Recordings } from './Recordings';
import { Results } from './Results';
import './recordings.css';

function RecordingsPage(): ReactNode {
  return (
    <div className="stack recordings">
      <Results />
      <Recordings />
    </div>
  );
}

export const setupPage: SetupPage = { title: 'Results and recordings', Page: RecordingsPage };
