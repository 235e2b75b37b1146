import { mount } from '../common/mount';
import './styles/fonts.css';
import './styles/nicknameFonts';
import './styles/themes.css';
import './styles/base.css';
import { LiveOverlay } from './LiveOverlay';

const query = new URLSearchParams(location.search);
const alone = location.pathname.split('/')[2] || undefined;

if (query.has('sample')) {
  void import('./sample/SampleOverlay').then(({ SampleOverlay }) =>
    mount(<SampleOverlay query={query} alone={alone} />),
  );
} else {
  mount(<LiveOverlay alone={alone} />);
}
