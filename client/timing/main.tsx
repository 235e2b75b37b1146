import { LeagueLanguage } from '../common/LeagueLanguage';
import { mount } from '../common/mount';
import '../common/nicknameFonts';
import '../common/theme.css';
import { TimingPage } from './TimingPage';
import './timing.css';

mount(
  <LeagueLanguage>
    <TimingPage />
  </LeagueLanguage>,
);
