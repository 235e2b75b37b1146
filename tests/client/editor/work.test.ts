import { beforeEach, describe, expect, test } from 'vitest';
import { beginDrag, edit, endDrag, forgetHistory, redo, undo } from '../../../client/editor/state/history';
import { UnsavedEdits } from '../../../client/editor/state/unsavedEdits';
import { editor, setEditor } from '../../../client/editor/state/store';
import { key, pathOf } from '../../support/cameraPaths';

const at = (x) => pathOf([key(0, x)]);

describe('undo', () => {
  const put = (path) => edit({ paths: new Map(editor().paths).set(path.name, path) });
  const x = () => editor().paths.get('Test')?.keys[0].position.x;
  beforeEach(() => {
    setEditor({ track: 'BL1', paths: new Map() });
    forgetHistory();
    put(at(1));
  });

  test('a drag is one step, and an edit that changes nothing is none', () => {
    beginDrag();
    [2, 3, 4].map(at).forEach(put);
    endDrag();
    put(at(4));
    undo();
    expect(x()).toBe(1);
    redo();
    expect(x()).toBe(4);
  });

  test('a new edit ends what could be redone', () => {
    put(at(2));
    undo();
    put(at(3));
    redo();
    expect(x()).toBe(3);
  });

  test('it leaves alone a path that another page has saved meanwhile', () => {
    setEditor({ paths: new Map(editor().paths).set('Theirs', at(9)) });
    undo();
    expect([...editor().paths.keys()]).toEqual(['Theirs']);
  });

  test('an edit that the server would refuse is taken back, with the cause', () => {
    expect(() => put({ ...at(1), keys: [key(0, 99_999)] })).toThrow('position.x');
    expect(x()).toBe(1);
  });
});

describe('the list of unsaved edits', () => {
  const fakeStorage = () =>
    Object.create({
      getItem(name) {
        return this[name];
      },
      setItem(name, value) {
        this[name] = value;
      },
      removeItem(name) {
        delete this[name];
      },
    });
  const unsavedEdit = (x, track = 'BL1') => ({ kind: 'path', track, name: 'Test', path: at(x) });

  test('a reload finds the latest edit of each path on each track, even one made while a save was under way', () => {
    const storage = fakeStorage();
    const unsaved = new UnsavedEdits(() => storage);
    const first = unsavedEdit(1);
    [first, unsavedEdit(2), unsavedEdit(3, 'AS2')].forEach((item) => unsaved.put(item));
    unsaved.markSaved(first);
    storage['gantry.editor.unsaved junk'] = '{';
    expect(new UnsavedEdits(() => storage).edits).toEqual([unsavedEdit(2), unsavedEdit(3, 'AS2')]);
    unsaved.edits.forEach((item) => unsaved.markSaved(item));
    expect(new UnsavedEdits(() => storage).edits).toEqual([]);
  });

  test('without storage it still holds the edit, and knows that leaving would lose it', () => {
    const unsaved = new UnsavedEdits(() => {
      throw new Error('forbidden');
    });
    unsaved.put(unsavedEdit(1));
    expect([unsaved.edits, unsaved.atRisk]).toEqual([[unsavedEdit(1)], true]);
    unsaved.markSaved(unsaved.edits[0]);
    expect(unsaved.atRisk).toBe(false);
  });
});
