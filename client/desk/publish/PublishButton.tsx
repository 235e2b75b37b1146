import { useState, type ReactNode } from 'react';
import { ENGLISH } from '../../../shared/language/catalogue';
import type { ResultSummary, Season } from '../../../shared/protocol/championship';
import { useChannel } from '../../common/channels';
import { requestJson } from '../../common/commands';
import { resultSheet, type Sheet } from '../../common/sheet/sheet';
import { CopyField } from '../forms/CopyField';
import { Button } from '../forms/fields';
import { Dialog } from '../shell/Dialog';
import { PicturePreview } from './PicturePreview';
import { asBbCode, asDiscordMessages } from './text';
import './publish.css';

const FORMS = ['Forum (BBCode)', 'Discord (Markdown)', 'Picture'] as const;

function Forms({ sheet }: { sheet: Sheet }): ReactNode {
  const look = useChannel('look');
  const [form, setForm] = useState<(typeof FORMS)[number]>(FORMS[0]);
  const league = look?.title ?? '';
  return (
    <div className="stack publish-forms">
      <div className="row">
        {FORMS.map((name) => (
          <button key={name} type="button" aria-pressed={name === form} data-focus onClick={() => setForm(name)}>
            {name}
          </button>
        ))}
      </div>
      {form === 'Forum (BBCode)' && <CopyField label="Post" rows={24} text={asBbCode(sheet, league)} />}
      {form === 'Discord (Markdown)' &&
        asDiscordMessages(sheet, league).map((text, index, { length }) => (
          <CopyField
            key={index}
            label={length > 1 ? `Message ${index + 1} of ${length}` : 'Message'}
            rows={length > 1 ? 11 : 24}
            text={text}
          />
        ))}
      {form === 'Picture' && look && <PicturePreview sheet={sheet} look={look} />}
    </div>
  );
}

interface Props {
  /** What is published, such as `the table`. */
  of: string;
  getSheet: () => Sheet | Promise<Sheet>;
}

export function PublishButton({ of, getSheet }: Props): ReactNode {
  const [sheet, setSheet] = useState<Sheet>();
  return (
    <>
      <Button aria-label={`Publish ${of}`} run={async () => setSheet(await getSheet())}>
        Publish…
      </Button>
      {sheet && (
        <Dialog title={`Publish: ${sheet.title}`} className="publish" onClose={() => setSheet(undefined)}>
          <Forms sheet={sheet} />
        </Dialog>
      )}
    </>
  );
}

/** For a kept result. */
export function PublishResultButton({ id, of }: { id: string; of: string }): ReactNode {
  const getSheet = async (): Promise<Sheet> =>
    resultSheet(
      await requestJson<ResultSummary>(`/api/summary.json?session=${id}`),
      ENGLISH,
      await requestJson<Season>('/api/season.json'),
    );
  return <PublishButton of={of} getSheet={getSheet} />;
}
