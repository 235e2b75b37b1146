import { memo, type ReactNode } from 'react';
import { CATALOGUE, type PhraseKey } from '../../../shared/language/catalogue';
import { problemWith } from '../../../shared/language/checkPhrase';
import type { Language } from '../../../shared/language/languages';
import { runCommand } from '../../common/commands';
import { Button } from '../forms/fields';
import { useDraft } from '../forms/useDraft';

interface Props {
  name: PhraseKey;
  language: Language;
  /** The league's wording, if it has changed this phrase. */
  own: string | undefined;
}

export const PhraseRow = memo(function PhraseRow({ name, language, own }: Props): ReactNode {
  const shipped = CATALOGUE[name][language];
  const save = (text: string): Promise<void> =>
    runCommand('language.phrase', { language, key: name, text: ['', shipped].includes(text.trim()) ? null : text });
  const draft = useDraft(own ?? shipped, save, ({ key }) => key === 'Enter');
  const problem = draft['aria-invalid'] && problemWith(draft.value, name, language);
  return (
    <tr data-changed={own !== undefined}>
      <td>{name}</td>
      <td>{CATALOGUE[name].en}</td>
      <td>
        <input aria-label={name} lang={language} placeholder={shipped} spellCheck={false} {...draft} />
        {problem && <p className="problem">{problem}</p>}
      </td>
      <td>
        {own !== undefined && (
          <Button aria-label={`Reset ${name}`} title={shipped} run={() => save('')}>
            Reset
          </Button>
        )}
      </td>
    </tr>
  );
});
