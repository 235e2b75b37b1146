import './zodWithoutEval';
import { ENGLISH } from '../../shared/language/catalogue';
import { listen } from '../common/channels';
import { mount } from '../common/mount';
import '../common/nicknameFonts';
import '../common/theme.css';
import { WordsContext } from '../common/useWords';
import { startLive } from './actions/live';
import { startPreview } from './actions/playback';
import { startView } from './actions/view';
import './editor.css';
import { startKeyboard } from './keyboard';
import { Dialogs } from './panels/Dialogs';
import { Header } from './panels/Header';
import { Inspector } from './panels/Inspector';
import { Library } from './panels/Library';
import { Message } from './panels/Message';
import './panels/panels.css';
import { startAutosave } from './state/autosave';
import { Timeline } from './timeline/Timeline';
import './timeline/timeline.css';
import { Viewport } from './viewport/Viewport';
import './viewport/viewport.css';

// The choice of car reads these at any moment.
for (const name of ['standings', 'viewed'] as const) listen(name, () => undefined);

startAutosave();
startView();
startPreview();
startLive();
startKeyboard();

mount(
  <WordsContext value={ENGLISH}>
    <Header />
    <Library />
    <Viewport />
    <Inspector />
    <Timeline />
    <Message />
    <Dialogs />
  </WordsContext>,
);
