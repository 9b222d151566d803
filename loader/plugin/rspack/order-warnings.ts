import { namesMarker } from './markers.js';

/** Whether CssExtractRspackPlugin warns of an order that no two of the app's own files have a part in. */
export function isAboutMarkers({ message }: Error): boolean {
  if (!message.includes('Conflicting order')) return false;
  const [added, ...others] = message.match(/ \* css .*/g) ?? [];
  return !!added && (namesMarker(added) || others.every(namesMarker));
}
