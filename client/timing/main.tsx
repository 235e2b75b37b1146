import { mount } from '../common/mount';
import '../common/theme.css';
import { TimingPage } from './TimingPage';
import './timing.css';

mount(<TimingPage />);
