import { expect, test } from 'vitest';
import { Button, Grid, Stack, TextEntry, Toggle } from '../../../../server/integrations/panel/renderer/components';
import { createRoot } from '../../../../server/integrations/panel/renderer/root';
import { GameButtons } from '../../../../server/integrations/panel/renderer/gameButtons';

function setUp() {
  const sent = [];
  const screen = new GameButtons((instruction) => sent.push(instruction.button ?? instruction));
  const root = createRoot(screen, expect.unreachable);
  const render = (element) => {
    root.render(element);
    return sent.splice(0);
  };
  return { screen, render };
}

const List = ({ names }) => (
  <Stack>
    {names.map((name) => (
      <Button key={name[0]} width={10} text={name} onClick={() => undefined} />
    ))}
  </Stack>
);

test('stacks and grids place their buttons', () => {
  const cells = [...'abc'].map((text) => <Button key={text} width={5} text={text} />);
  const sent = setUp().render(
    <Stack gap={2}>
      <Grid columns={2} gap={1}>
        {cells}
      </Grid>
      <Button width={9} height={6} text="below" />
    </Stack>,
  );
  expect(sent.map(({ text, left, top }) => [text, left, top])).toEqual([
    ['a', 1, 30],
    ['b', 7, 30],
    ['c', 1, 35],
    ['below', 1, 41],
  ]);
});

test('only what was created, changed, moved or removed is sent', () => {
  const { render } = setUp();
  expect(render(<List names={['a', 'b', 'c', 'd']} />).length).toBe(4);
  expect(render(<List names={['a', 'b', 'c', 'd']} />)).toEqual([]);
  expect(render(<List names={['a', 'b!', 'c', 'd']} />)).toMatchObject([{ id: 1, text: 'b!' }]);
  expect(render(<List names={['b!', 'a', 'c', 'd']} />)).toMatchObject([
    { id: 1, top: 30 },
    { id: 0, top: 34 },
  ]);
  expect(render(<List names={['b!', 'a']} />)).toEqual([{ type: 'deleteButtons', firstId: 2, lastId: 3 }]);
  expect(render(<List names={['b!', 'a', 'e']} />)).toMatchObject([{ id: 2, text: 'e' }]);
});

test('no more than 240 buttons are sent, and none off the screen', () => {
  const many = (width) => Array.from({ length: 400 }, (_, key) => <Button key={key} width={width} text="x" />);
  expect(
    setUp()
      .render(<Grid columns={20}>{many(5)}</Grid>)
      .map(({ id }) => id),
  ).toEqual([...Array(240).keys()]);
  expect(setUp().render(<Grid columns={400}>{many(50)}</Grid>).length).toBe(3);
});

test('a toggle and a text entry reach their latest handlers', () => {
  const { screen, render } = setUp();
  const heard = [];
  for (const on of [false, true]) {
    render(
      <Stack>
        <Toggle width={9} text="t" on={on} onToggle={(value) => heard.push(value)} />
        <TextEntry width={9} text="e" caption="c" maxLength={500} onType={(text) => heard.push(text)} />
      </Stack>,
    );
    screen.handlersOf(0).onClick();
  }
  screen.handlersOf(1).onType('21');
  expect(heard).toEqual([true, false, '21']);
});
