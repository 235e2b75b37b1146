import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { listen, useChannel } from '../../common/channels';
import { animateCars } from '../../common/motion';
import { watchTrackLine } from '../../common/trackLine';
import { busOf, pickOn } from '../mixer/buses';
import { Panel } from '../shell/Panel';
import { MapView } from './mapView';
import './map.css';

export function LiveMap(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const view = useRef<MapView>(null);
  const track = useChannel('track');

  useEffect(() => {
    if (!canvas.current) return;
    const map = new MapView(canvas.current);
    view.current = map;
    const sizes = new ResizeObserver(map.repaint);
    sizes.observe(canvas.current);
    const stops = [
      watchTrackLine(({ line }) => map.setLine(line)),
      animateCars((cars) => map.setCars(cars)),
      ...(['programme', 'mixer', 'timing', 'officials'] as const).map((name) => listen(name, map.repaint)),
      () => sizes.disconnect(),
    ];
    return () => stops.forEach((stop) => stop());
  }, []);

  function pick(event: MouseEvent): void {
    const plid = view.current?.plidAt({ x: event.nativeEvent.offsetX, y: event.nativeEvent.offsetY });
    if (plid !== undefined) void pickOn(busOf(event), { plid });
  }

  const learning = track && track.learning !== null && `Learning the track: ${Math.round(track.learning * 100)}%`;
  return (
    <Panel title="Map" className="map" tools={<span className="hint">{learning || track?.code}</span>}>
      <canvas ref={canvas} role="img" aria-label="The cars on the track. Click one to preview it." onClick={pick} />
      {!track?.code && <p className="empty">The map appears once the game has a track loaded.</p>}
    </Panel>
  );
}
