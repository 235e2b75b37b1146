import '../common/theme.css';
import './forms/forms.css';
import './shell/dialog.css';
import './setup/setup.css';
import './desk.css';
import { mount } from '../common/mount';
import { Desk } from './Desk';
import { startKeyboard } from './keys/keyboard';
import { TokenGate } from './shell/TokenGate';

startKeyboard();
mount(
  <TokenGate>
    <Desk />
  </TokenGate>,
);
