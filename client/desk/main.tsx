import '../common/theme.css';
import './shell/forms.css';
import './shell/dialog.css';
import { mount } from '../common/mount';
import { Desk } from './Desk';
import { startKeyboard } from './keys/keyboard';

startKeyboard();
mount(<Desk />);
