import { useEffect, useState, type ReactNode } from 'react';
import type { Readiness } from '../../../shared/protocol/readiness';
import { useChannel } from '../../common/channels';
import { requestJson } from '../../common/commands';
import { ConfirmButton } from '../forms/ConfirmButton';
import { Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { attempt } from '../shell/act';
import { checksOf } from './checks';
import './readiness.css';

const POLL_MS = 1000;

function useReadiness(): Readiness | undefined {
  const [readiness, setReadiness] = useState<Readiness>();
  useEffect(() => {
    const read = (): void => void requestJson<Readiness>('/api/readiness').then(setReadiness, () => undefined);
    read();
    const timer = setInterval(read, POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return readiness;
}

export function ReadinessPage(): ReactNode {
  const readiness = useReadiness();
  const link = useChannel('link');
  const source = useChannel('source');
  const track = useChannel('track');
  const roster = useChannel('roster');
  const obs = useChannel('obs');
  const mixer = useChannel('mixer');
  if (!readiness || !link || !source || !track || !roster || !obs || !mixer) return <Waiting />;

  const checks = checksOf({ ...readiness, link, source, track, roster, obs, mixer });
  const ready = checks.filter(({ remedy }) => !remedy).length;
  return (
    <div className="stack readiness">
      <h3>Ready for air</h3>
      <p className="hint" role="status">
        {ready} of {checks.length} are ready. You need the game and the overlay; the rest makes a better broadcast.
      </p>
      <Table aria-label="Checklist">
        {checks.map(({ subject, text, remedy }) => (
          <tr key={subject}>
            <th scope="row">{subject}</th>
            <td className={remedy ? 'to-do' : 'ready'}>{remedy ? 'To do' : 'Ready'}</td>
            <td>{text}</td>
            <td>
              {remedy && (
                <ConfirmButton question={remedy.question ?? null} onConfirm={() => attempt(remedy.run)}>
                  {remedy.label}
                </ConfirmButton>
              )}
            </td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
