import type { Property } from 'csstype';
import type { Longhands } from './longhands.js';

type Transition = [
  property: Property.TransitionProperty,
  duration?: Property.TransitionDuration,
  delay?: Property.TransitionDelay,
  easing?: Property.TransitionTimingFunction,
];

/** Takes one transition, an array of several, or a global keyword. The delay comes before the easing. */
export function transition(
  ...values: Transition | [transitions: Transition[]]
): Longhands<`transition${'Property' | 'Duration' | 'Delay' | 'TimingFunction'}`> {
  const only = values.length === 1 && values[0];
  if (typeof only === 'string' && /^((-moz-)?initial|inherit|revert|unset)$/.test(only)) {
    return {
      transitionDelay: only,
      transitionDuration: only,
      transitionProperty: only,
      transitionTimingFunction: only,
    };
  }

  const style: Record<string, string> = {};
  const transitions = Array.isArray(only) ? only : [values as Transition];
  for (const [Property, Duration = '0s', Delay = '0s', TimingFunction = 'ease'] of transitions) {
    for (const [part, value] of Object.entries({ Property, Duration, Delay, TimingFunction })) {
      const name = 'transition' + part;
      style[name] = name in style ? `${style[name]}, ${value}` : value;
    }
  }
  return style;
}
