import '../common/theme.css';
import './shell/forms.css';
import './shell/dialog.css';
import './shell/layout.css';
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
