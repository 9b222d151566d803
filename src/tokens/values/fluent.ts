import { type Data, type Fields } from '../tree.js';
import { fieldsOf, mismatch, percent, type Writer } from './mismatch.js';

function pointOf(data: Data | undefined): number[] {
  if (Array.isArray(data) && data.length === 2 && data.every(part => typeof part === 'number')) return data;
  mismatch(data, 'a point, such as [0, 1]');
}

export function fluentGradient(data: Fields, color: Writer): string {
  const { start, end, stops, stopsUnits } = fieldsOf(data, ['start', 'end', 'stops'], ['stopsUnits']);
  const [[x1, y1], [x2, y2]] = [pointOf(start), pointOf(end)];
  const angle = (Math.round((Math.atan2(x2 - x1, y1 - y2) * 180) / Math.PI) + 360) % 360;
  if (!Array.isArray(stops) || stops.length === 0) mismatch(stops, 'a list of stops');
  const parts = stops.map(stop => {
    const { position, value } = fieldsOf(stop, ['position', 'value']);
    if (typeof position !== 'number') mismatch(position, 'a number');
    return `${color(value)} ${stopsUnits === 'pixels' ? `${position}px` : percent(position)}`;
  });
  return `linear-gradient(${angle}deg, ${parts.join(', ')})`;
}
