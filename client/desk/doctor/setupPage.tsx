import type { ReactNode } from 'react';
import type { Finding } from '../../../shared/protocol/doctor';
import { useChannel } from '../../common/channels';
import type { SetupPage } from '../setup/pages';
import { act, attempt, say } from '../shell/act';
import './doctor.css';

const VERDICTS: Record<Finding['verdict'], string> = {
  ok: 'As assumed',
  differs: 'Differs',
  noted: 'Measured',
  skipped: 'Skipped',
};

async function copy(report: string): Promise<void> {
  if (!isSecureContext) throw new Error('The browser allows no copying here. Open the report and copy its text.');
  await navigator.clipboard.writeText(report);
  say('The report is on the clipboard.');
}

function DoctorPage(): ReactNode {
  const { running = false, findings = [], report = null } = useChannel('doctor') ?? {};
  const link = useChannel('link');
  return (
    <div className="stack doctor">
      <h3>Check the game</h3>
      <p className="hint">
        Measures how your game treats the camera and replays, and writes a report to send in with a bug. For about ten
        seconds it moves the camera and the replay, then puts both back: run it off air. With a replay loaded it checks
        more.
      </p>
      {link?.demo && (
        <p className="hint">The source is the demo, so the report will say nothing about the real game.</p>
      )}
      <div className="row">
        <button type="button" className="primary" aria-busy={running} onClick={() => void act('doctor.run', {})}>
          {running ? 'Checking…' : 'Run the check'}
        </button>
        <button type="button" disabled={!report} onClick={() => void attempt(() => copy(report ?? ''))}>
          Copy the report
        </button>
      </div>
      {findings.length > 0 && (
        <table className="table" aria-label="Findings">
          <tbody>
            {findings.map(({ subject, verdict, text }) => (
              <tr key={subject}>
                <th scope="row">{subject}</th>
                <td className={`doctor-verdict is-${verdict}`}>{VERDICTS[verdict]}</td>
                <td>{text}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {report && (
        <details>
          <summary>The report as text</summary>
          <pre>{report}</pre>
        </details>
      )}
    </div>
  );
}

export const setupPage: SetupPage = { title: 'Check the game', Page: DoctorPage };
