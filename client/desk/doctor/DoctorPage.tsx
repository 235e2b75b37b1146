import type { ReactNode } from 'react';
import type { Finding } from '../../../shared/protocol/doctor';
import { useChannel } from '../../common/channels';
import { DownloadButton } from '../forms/DownloadButton';
import { Button } from '../forms/fields';
import { Table } from '../forms/Table';
import { act, showMessage } from '../shell/act';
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
  showMessage('The report is on the clipboard.');
}

export function DoctorPage(): ReactNode {
  const { running = false, findings = [], report = null } = useChannel('doctor') ?? {};
  const link = useChannel('link');
  return (
    <div className="stack doctor">
      <h3>Check the game</h3>
      <p className="hint">
        Measures how your game treats the camera and replays, looks for its track files, and writes a report to send in
        with a bug. For about ten seconds it moves the camera and the replay, then puts both back: run it off air. With
        a replay loaded it checks more.
      </p>
      {link?.demo && (
        <p className="hint">The source is the demo, so the report will say nothing about the real game.</p>
      )}
      <div className="row">
        <Button className="primary" aria-busy={running} run={() => act('doctor.run', {})}>
          {running ? 'Checking…' : 'Run the check'}
        </Button>
        <Button disabled={!report} run={() => copy(report ?? '')}>
          Copy the report
        </Button>
        <DownloadButton path="/api/bug-report.zip">Save a bug report</DownloadButton>
      </div>
      <p className="hint">
        A bug report holds the versions, these findings, the log and the session&apos;s recording. It has no password,
        token or drivers&apos; chat.
      </p>
      {findings.length > 0 && (
        <Table aria-label="Findings">
          {findings.map(({ subject, verdict, text }) => (
            <tr key={subject}>
              <th scope="row">{subject}</th>
              <td className={`doctor-verdict is-${verdict}`}>{VERDICTS[verdict]}</td>
              <td>{text}</td>
            </tr>
          ))}
        </Table>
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
