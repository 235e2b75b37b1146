import { useDeferredValue, useState, type ReactNode } from 'react';
import { CATALOGUE, type PhraseKey } from '../../../shared/language/catalogue';
import { LANGUAGES, MAX_PHRASE_LENGTH, type Language } from '../../../shared/language/languages';
import { plain } from '../../../shared/text';
import { useChannel } from '../../common/channels';
import { Options } from '../../common/Options';
import { Check, Field, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';
import { PhraseRow } from './PhraseRow';
import './language.css';

const KEYS = (Object.keys(CATALOGUE) as PhraseKey[]).sort();

const nameIn = (locale: string, language: Language): string | undefined =>
  new Intl.DisplayNames(locale, { type: 'language' }).of(language);

const TITLES = Object.fromEntries(
  LANGUAGES.map((code) => [code, code === 'en' ? 'English' : `${nameIn('en', code)} (${nameIn(code, code)})`]),
);

export function LanguagePage(): ReactNode {
  const settings = useChannel('language');
  const [search, setSearch] = useState('');
  const [onlyChanged, setOnlyChanged] = useState(false);
  const wanted = plain(useDeferredValue(search));
  if (!settings) return <Waiting />;
  const { language } = settings;
  const changes = settings.changes[language] ?? {};
  const keys = KEYS.filter((key) => !onlyChanged || key in changes).filter((key) =>
    [key, CATALOGUE[key].en, CATALOGUE[key][language], changes[key] ?? ''].some((text) => plain(text).includes(wanted)),
  );
  return (
    <div className="stack">
      <div className="row ends">
        <label className="field">
          Language on air and on the timing page
          <select
            value={language}
            onChange={({ target }) => void act('language.set', { language: target.value as Language })}
          >
            <Options titles={TITLES} />
          </select>
        </label>
        <a href="/overlay?sample" target="_blank">
          See the sample overlay
        </a>
      </div>
      <p className="hint">
        Every language but English is model-translated, and no native speaker has checked it. Change any phrase below:
        it goes on air when you press Enter or leave the field. The desk stays in English.
      </p>
      <h3>Phrases</h3>
      <p className="hint">
        Gantry fills in words in braces, such as <code>{'{driver}'}</code>. A plural is written{' '}
        <code>{'{count, plural, one {# lap} other {# laps}}'}</code>. A phrase holds up to {MAX_PHRASE_LENGTH}{' '}
        characters; one that is too long for its graphic is set smaller, and then cut.
      </p>
      <div className="row ends">
        <Field label="Search" type="search" maxLength={200} value={search} onText={setSearch} />
        <Check checked={onlyChanged} change={setOnlyChanged}>
          Only the changed ({Object.keys(changes).length})
        </Check>
      </div>
      {keys.length === 0 ? (
        <p className="hint">No phrase matches.</p>
      ) : (
        <Table className="phrase-list" aria-label="Phrases" headings={['Key', 'English', 'Your wording', null]}>
          {keys.map((key) => (
            <PhraseRow key={`${language} ${key}`} name={key} language={language} own={changes[key]} />
          ))}
        </Table>
      )}
    </div>
  );
}
