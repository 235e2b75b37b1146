import { createContext, use, useEffect, useState } from 'react';
import type { ChannelName, ChannelValue } from '../../../shared/protocol';
import type { Controls } from './controls';

export const ControlsContext = createContext<Controls | undefined>(undefined);

export function useControls(): Controls {
  const controls = use(ControlsContext);
  if (!controls) throw new Error('The panel was rendered without its controls.');
  return controls;
}

/** The present value of a channel, such as `timing` or `replay`. */
export function useChannel<Name extends ChannelName>(name: Name): ChannelValue<Name> {
  const controls = useControls();
  const [value, setValue] = useState(() => controls.read(name));
  useEffect(() => controls.watch(name, setValue), [controls, name]);
  return value;
}
