import { LeagueLanguage } from '../common/LeagueLanguage';
import { mount } from '../common/mount';
import './styles/fonts.css';
import '../common/nicknameFonts';
import './styles/themes.css';
import './styles/base.css';
import { LiveOverlay } from './LiveOverlay';

const query = new URLSearchParams(location.search);
const alone = location.pathname.split('/')[2] || undefined;

if (query.has('sample')) {
  void import('./sample/SampleOverlay').then(({ SampleOverlay }) =>
    mount(
      <LeagueLanguage>
        <SampleOverlay query={query} alone={alone} />
      </LeagueLanguage>,
    ),
  );
} else {
  mount(
    <LeagueLanguage>
      <LiveOverlay alone={alone} onMonitor={query.has('monitor')} />
    </LeagueLanguage>,
  );
}
