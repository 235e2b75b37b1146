import '../common/nicknameFonts';
import '../common/theme.css';
import './forms/forms.css';
import './shell/dialog.css';
import './setup/setup.css';
import './desk.css';
import { ENGLISH } from '../../shared/language/catalogue';
import { mount } from '../common/mount';
import { WordsContext } from '../common/useWords';
import { Desk } from './Desk';
import { startKeyboard } from './keys/keyboard';
import { NarrowDesk } from './narrow/NarrowDesk';
import { TokenGate } from './shell/TokenGate';

// Chosen once, so that resizing the window on air does not move the controls.
const narrow = new URLSearchParams(location.search).has('narrow') || innerWidth < 820;

startKeyboard();
mount(
  <WordsContext value={ENGLISH}>
    <TokenGate>{narrow ? <NarrowDesk /> : <Desk />}</TokenGate>
  </WordsContext>,
);
