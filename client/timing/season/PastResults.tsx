import { useState, type ReactNode } from 'react';
import { useChannel, useChannelPart } from '../../common/channels';
import { resultSheet } from '../../common/sheet/sheet';
import { useWords } from '../../common/useWords';
import { SheetView } from './SheetView';

export function PastResults(): ReactNode {
  const words = useWords();
  const { t } = words;
  const results = useChannel('pastResults');
  const season = useChannel('season');
  const rehearsing = useChannelPart('link', ({ demo, source }) => demo || source === 'recording');
  const [chosen, choose] = useState<string>();
  if (!results) return <p className="empty">{t('sheet.fetchingResults')}</p>;

  const sheets = Object.values(results)
    .filter(({ id, rehearsal }) => !rehearsal || rehearsing || season?.rounds.some((round) => round.id === id))
    .sort((a, b) => b.endedAt.localeCompare(a.endedAt))
    .map((result) => ({ id: result.id, sheet: resultSheet(result, words, season) }));
  const shown = sheets.find(({ id }) => id === chosen) ?? sheets[0];
  if (!shown) return <p className="empty">{t('sheet.noResults')}</p>;
  return (
    <SheetView sheet={shown.sheet}>
      <select aria-label={t('sheet.chooseResult')} value={shown.id} onChange={({ target }) => choose(target.value)}>
        {sheets.map(({ id, sheet }) => (
          <option key={id} value={id}>
            {sheet.title}: {sheet.subtitle}
          </option>
        ))}
      </select>
    </SheetView>
  );
}
