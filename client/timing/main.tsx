import { DemoMark } from '../common/DemoMark';
import { mount } from '../common/mount';

mount(<DemoMark />);
