/** What the page shows is all in its address, so that any view of it can be linked to. */

export interface Route {
  /** A row's key. */
  case?: string;
  /** The run whose result of that case is shown. */
  on?: string;
  /** Present to show the summary, where the only case would be shown otherwise. */
  summary?: string;
  q?: string;
  show?: string;
  family?: string;
  device?: string;
}

export const FILTER_KEYS = ['q', 'show', 'family', 'device'] as const;

export function currentRoute(): Route {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function linkTo(route: Route): string {
  const pairs = Object.entries(route).filter(([, value]) => value);
  return `#${new URLSearchParams(pairs).toString().replaceAll('%2F', '/')}`;
}

/** Keeps the filters. */
export function linkToCase(key: string, run?: number): string {
  return linkTo({ ...currentRoute(), summary: undefined, case: key, on: run?.toString() });
}

export function linkToSummary(): string {
  return linkTo({ ...currentRoute(), summary: '1', case: undefined, on: undefined });
}

/** Adds nothing to the history, or Back would undo a search letter by letter. */
export function changeFilters(changes: Route): void {
  history.replaceState(null, '', linkTo({ ...currentRoute(), ...changes }));
  dispatchEvent(new Event('hashchange'));
}
